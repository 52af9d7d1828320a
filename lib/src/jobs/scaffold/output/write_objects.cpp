#include "jobs/scaffold/output/write_objects.hpp"

#include <fmt/format.h>

#include <utility>

namespace rescaf {
namespace {

class FastaLines {
 public:
  explicit FastaLines(OutputFile& out) : out_(&out) {}

  void write(std::string_view letters) {
    constexpr std::size_t width = 80;
    text_.clear();
    while (!letters.empty()) {
      const std::string_view line = letters.substr(0, width - column_);
      text_.append(line);
      letters.remove_prefix(line.size());
      column_ = (column_ + line.size()) % width;
      if (column_ == 0) {
        text_.append('\n');
      }
    }
    out_->write(text_.view());
  }

  void write_gap(Position size) {
    static const std::string unknown(std::size_t{1} << 16, 'N');
    for (; size > 0; size -= std::ssize(unknown)) {
      write(std::string_view(unknown).substr(0, static_cast<std::size_t>(size)));
    }
  }

  void end_record() { out_->write(std::exchange(column_, 0) > 0 ? "\n" : ""); }

 private:
  OutputFile* out_;
  TextBuffer text_;
  std::size_t column_ = 0;
};

}  // namespace

void write_agp(const Assembly& assembly, OutputFile& out) {
  out.write("##agp-version\t2.1\n");
  for (const Object& object : assembly.objects) {
    int part = 0;
    Position reached = 0;
    for (const Object::Member& member : object.members) {
      const auto& [component, bases] = member;
      if (bases.start > reached) {
        out.write(fmt::format("{}\t{}\t{}\t{}\t{}\t{}\tscaffold\tyes\tmap\n", object.name,
                              reached + 1, bases.start, ++part,
                              component.gap_before < least_gap ? 'U' : 'N', bases.start - reached));
      }
      const ContigPiece& piece = assembly.piece_of(member);
      out.write(fmt::format("{}\t{}\t{}\t{}\tW\t{}\t{}\t{}\t{}\n", object.name, bases.start + 1,
                            bases.end, ++part, assembly.name_of(piece),
                            piece.written_bases().start + 1, piece.written_bases().end,
                            component.is_reversed ? '-' : '+'));
      reached = bases.end;
    }
  }
}

void write_fasta(const Assembly& assembly, const SequenceStore& sequences, OutputFile* scaffolds,
                 OutputFile* unplaced) {
  for (const Object& object : assembly.objects) {
    OutputFile* const out = assembly.piece_of(object.members.front()).status == ContigStatus::placed
                                ? scaffolds
                                : unplaced;
    if (out == nullptr) {
      continue;
    }
    FastaLines lines(*out);
    out->write(fmt::format(">{}\n", object.name));
    Position reached = 0;
    for (const Object::Member& member : object.members) {
      const ContigPiece& piece = assembly.piece_of(member);
      lines.write_gap(member.bases.start - std::exchange(reached, member.bases.end));
      sequences.read(piece.contig, piece.written_bases().start, piece.written_bases().end,
                     member.component.is_reversed,
                     [&](std::string_view letters) { lines.write(letters); });
    }
    lines.end_record();
  }
}

}  // namespace rescaf
