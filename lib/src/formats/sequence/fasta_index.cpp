#include "formats/sequence/fasta_index.hpp"

#include <htslib/faidx.h>

#include <cstdlib>
#include <utility>
#include <vector>

#include "support/messages.hpp"

namespace rescaf {
namespace {

using FastaIndex = Handle<faidx_t, fai_destroy>;

class IndexedFasta final : public PieceReader {
 public:
  IndexedFasta(FastaIndex index, std::vector<const char*> contigs, std::string name)
      : index_(std::move(index)), contigs_(std::move(contigs)), name_(std::move(name)) {}

 private:
  bool next_piece(std::string& piece) override {
    if (current_ == contigs_.size()) {
      return false;
    }
    const char* contig = contigs_[current_];
    if (fetched_ == 0) {
      piece.append(">").append(contig).append("\n");
    }
    // This faidx has no 64-bit length, and answers a start past the end with the last base. So
    // each piece asks for one base more, to learn whether another follows.
    constexpr hts_pos_t piece_bases = 1 << 20;
    hts_pos_t length = 0;
    const bool is_empty = faidx_seq_len(index_.get(), contig) == 0;
    const Handle<char, std::free> bases(
        is_empty
            ? nullptr
            : faidx_fetch_seq64(index_.get(), contig, fetched_, fetched_ + piece_bases, &length));
    if (length < 0) {
      fail(name_, "the file does not match its .fai index; index it again");
    }
    if (bases) {
      piece.append(bases.get(), static_cast<std::size_t>(std::min(length, piece_bases)))
          .append("\n");
    }
    fetched_ = length > piece_bases ? fetched_ + piece_bases : 0;
    current_ += fetched_ == 0 ? 1 : 0;
    return true;
  }

  FastaIndex index_;
  std::vector<const char*> contigs_;
  std::string name_;
  std::size_t current_ = 0;
  hts_pos_t fetched_ = 0;
};

}  // namespace

std::unique_ptr<ByteReader> read_through_faidx(const InputFile& file, const ContigFilter& filter,
                                               NameTable& skipped) {
  const auto compression = file.format().compression;
  const auto path = file.format().format == fasta_format ? file.find_index({".fai"}) : std::nullopt;
  if (!path || compression == gzip || (compression == bgzf && !file.find_index({".gzi"}))) {
    return nullptr;
  }
  FastaIndex index(fai_load3(file.local_path().c_str(), path->c_str(), nullptr, 0));
  if (!index) {
    fail(*path, "cannot read this index; make it again or delete it");
  }
  std::vector<const char*> contigs;
  for (int id = 0; id < faidx_nseq(index.get()); ++id) {
    const char* contig = faidx_iseq(index.get(), id);
    if (filter.wants(contig)) {
      contigs.push_back(contig);
    } else {
      skipped.intern(contig);
    }
  }
  return std::make_unique<IndexedFasta>(std::move(index), std::move(contigs), file.name());
}

}  // namespace rescaf
