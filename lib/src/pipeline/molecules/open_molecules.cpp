#include "pipeline/molecules/open_molecules.hpp"

#include <deque>

#include <fmt/format.h>

#include "formats/open_source.hpp"
#include "formats/sequence/reference.hpp"
#include "pipeline/sites/digest/fasta_digest.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::string_view wanted_molecules = "a file of molecules";

class DigestedMolecules final : public MoleculeSource {
 public:
  DigestedMolecules(TextInput text, std::span<const Enzyme> enzymes)
      : scanner_(enzymes),
        digest_(as_fasta(std::move(text)), {}, scanner_, ContigFilter(),
                ContigFilter(std::vector<std::string>{}),
                [this](const DigestedContig& contig, std::span<const Hit> hits) {
                  add(contig, hits);
                }) {}

  bool next(MoleculeRecord& molecule) override {
    while (ready_.empty() && !at_end_) {
      at_end_ = !digest_.read(chunk_);
      if (at_end_) {
        digest_.finish();
      } else {
        digest_.scan(chunk_);
        digest_.assemble(chunk_);
      }
    }
    if (ready_.empty()) {
      return false;
    }
    molecule = std::move(ready_.front());
    ready_.pop_front();
    return true;
  }

  [[nodiscard]] const std::string& name() const override { return digest_.text().name(); }
  [[nodiscard]] double share_read() const override { return digest_.text().share_read(); }

 private:
  void add(const DigestedContig& contig, std::span<const Hit> hits) {
    MoleculeRecord& molecule =
        ready_.emplace_back(MoleculeRecord{contig.name, static_cast<double>(contig.length), {}});
    scanner_.for_each_site(hits, [&](Position position, std::string_view, char) {
      molecule.labels.push_back(static_cast<double>(position));
    });
    if (molecule.labels.size() > max_labels) {
      fail(name(), fmt::format("{} has more than {} sites; use the enzyme of the map",
                               quote(contig.name), with_commas(max_labels)));
    }
  }

  Scanner scanner_;
  FastaDigest digest_;
  FastaDigest::Chunk chunk_;
  std::deque<MoleculeRecord> ready_;
  bool at_end_ = false;
};

}  // namespace

MoleculeFiles::MoleculeFiles(std::span<const std::string> paths, std::span<const Enzyme> enzymes)
    : enzymes_(enzymes) {
  for (const std::string& path : paths) {
    InputFile file(path);
    if (holds_alignments(file)) {
      refuse_format(file.name(), Format::alignments, wanted_molecules);
    }
    TextInput text(std::move(file));
    const Format format = recognise(text);
    if (is_sequence(format) && enzymes.empty()) {
      fail(text.name(), "a sequence has labels only once it is digested; give the map's --enzyme");
    }
    if (!is_sequence(format) && !may_be_maps(format)) {
      refuse_format(text.name(), format, wanted_molecules);
    }
    files_.push_back({std::move(text), format});
  }
}

std::vector<std::string> MoleculeFiles::motifs() {
  if (!enzymes_.empty()) {
    return motifs_of(enzymes_);
  }
  LabelHeader header;
  for (std::string_view rest = files_.front().text.peek(); rest.starts_with('#');) {
    header.read(take_until(rest, '\n'));
  }
  return header.motif_of(1).empty() ? std::vector<std::string>() : std::vector{header.motif_of(1)};
}

std::unique_ptr<JoinedMolecules> MoleculeFiles::read(const ChannelChoice& channel) && {
  std::vector<std::unique_ptr<MoleculeSource>> sources;
  sources.reserve(files_.size());
  for (auto& [text, format] : files_) {
    sources.push_back(is_sequence(format)
                          ? std::make_unique<DigestedMolecules>(std::move(text), enzymes_)
                          : open_maps(std::move(text), format, channel));
  }
  return std::make_unique<JoinedMolecules>(std::move(sources));
}

}  // namespace rescaf
