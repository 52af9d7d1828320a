#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "digest/contig_digest.hpp"
#include "formats/contig_filter.hpp"
#include "formats/sequence/fasta.hpp"

namespace rescaf {

struct DigestedContig {
  std::string name;
  std::string alias;  ///< A record's accession with its version, if that is not its name.
  Position length = 0;
  Topology topology = Topology::linear;
};

using OnContig = std::function<void(const DigestedContig& contig, std::span<const Hit> hits)>;

/// The digest of FASTA text, in stages that a caller may run in a loop or on threads.
class FastaDigest {
 public:
  struct Chunk {
    TextChunk text;
    SequenceBlock sequence;
    Buffer<Hit> hits;
    std::vector<std::size_t> hit_bounds;  ///< Piece i has the hits from bound i to bound i + 1.
    double share_read = 0;
  };

  /// `names` are those of contigs that the text leaves out. The scanner must outlive this.
  FastaDigest(TextInput text, NameTable names, const Scanner& scanner, ContigFilter filter,
              ContigFilter circular, OnContig on_contig);

  /// False at the end.
  bool read(Chunk& chunk);
  /// For any chunks at once.
  void scan(Chunk& chunk) const;
  /// For the chunks in order. Calls `on_contig` for each wanted contig that is complete.
  void assemble(const Chunk& chunk);
  /// Returns the names and aliases of all contigs, wanted or not.
  NameTable finish();

  [[nodiscard]] const TextInput& text() const { return text_; }
  [[nodiscard]] std::uint64_t bases() const { return bases_; }

 private:
  void add(const SequenceBlock::Piece& piece, std::span<const Hit> hits);
  void finish_contig();

  TextInput text_;
  NameTable names_;
  const Scanner* scanner_;
  ContigFilter filter_;
  ContigFilter circular_;
  OnContig on_contig_;
  ContigDigest digest_;
  DigestedContig contig_;  ///< Nameless while it is not wanted.
  std::vector<std::string> aliases_;
  Examples empty_records_;
  std::uint64_t bases_ = 0;
};

}  // namespace rescaf
