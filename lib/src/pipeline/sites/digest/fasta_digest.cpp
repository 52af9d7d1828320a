#include "pipeline/sites/digest/fasta_digest.hpp"

#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {

FastaDigest::FastaDigest(TextInput text, NameTable names, const Scanner& scanner,
                         ContigFilter filter, ContigFilter circular, OnContig on_contig)
    : text_(std::move(text)),
      names_(std::move(names)),
      scanner_(&scanner),
      filter_(std::move(filter)),
      circular_(std::move(circular)),
      on_contig_(std::move(on_contig)),
      digest_(scanner) {
  text_.split_long_lines(">;");  // headers and comments stay whole
}

bool FastaDigest::read(Chunk& chunk) {
  chunk.share_read = text_.share_read();
  return text_.read(chunk.text);
}

void FastaDigest::scan(Chunk& chunk) const {
  decode_fasta(chunk.text, text_.name(), chunk.sequence);
  chunk.hits.clear();
  chunk.hit_bounds.assign(1, 0);
  for (const SequenceBlock::Piece& piece : chunk.sequence.pieces) {
    scanner_->scan(piece.codes, chunk.hits);
    chunk.hit_bounds.push_back(chunk.hits.size());
  }
}

void FastaDigest::assemble(const Chunk& chunk) {
  for (std::size_t i = 0; i < chunk.sequence.pieces.size(); ++i) {
    add(chunk.sequence.pieces[i],
        std::span(chunk.hits).first(chunk.hit_bounds[i + 1]).subspan(chunk.hit_bounds[i]));
    bases_ += chunk.sequence.pieces[i].codes.size();
  }
}

void FastaDigest::add(const SequenceBlock::Piece& piece, std::span<const Hit> hits) {
  if (!piece.name.empty()) {
    finish_contig();
    if (names_.find(piece.name)) {
      fail_at(text_.name(), piece.line,
              fmt::format("the name {} is a duplicate; a name ends at the first blank, and each "
                          "sequence needs its own",
                          quote(piece.name)));
    }
    names_.intern(piece.name);
    const auto is_in = [&](const ContigFilter& names_wanted) {
      return names_wanted.wants(piece.name) ||
             (!piece.alias.empty() && names_wanted.wants(piece.alias));
    };
    contig_ = {std::string(is_in(filter_) ? piece.name : ""), std::string(piece.alias), 0,
               piece.is_circular || is_in(circular_) ? Topology::circular : Topology::linear};
    if (!piece.alias.empty()) {
      aliases_.emplace_back(piece.alias);
    }
    if (piece.is_circular) {
      log::info("{} is circular, as its record says", quote(piece.name));
    }
  }
  if (!contig_.name.empty()) {
    digest_.append(piece.codes, hits);
  }
}

void FastaDigest::finish_contig() {
  if (!contig_.name.empty()) {
    if (digest_.length() == 0) {
      empty_records_.add(contig_.name);
    }
    contig_.length = digest_.length();
    on_contig_(contig_, digest_.finish(contig_.topology));
  }
  digest_.restart();
}

NameTable FastaDigest::finish() {
  finish_contig();
  for (const std::string& alias : aliases_) {
    names_.intern(alias);
  }
  if (empty_records_.count() > 0) {
    log::warn("{}: {} without sequence: {}", text_.name(),
              counted(empty_records_.count(), "record"), empty_records_.list());
  }
  circular_.require_all_in(names_, "--circular", text_.name());
  return std::move(names_);
}

}  // namespace rescaf
