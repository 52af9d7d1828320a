#include "formats/alignments/bam_blocks.hpp"

#include <htslib/hts_endian.h>
#include <htslib/sam.h>

#include <mutex>
#include <utility>

#include "formats/alignments/alignment_rows.hpp"
#include "io/deflated_blocks.hpp"

namespace rescaf {
namespace {

constexpr std::size_t record_header_bytes = 36;
constexpr std::size_t piece_bytes = std::size_t{448} << 10;

using Bytes = std::span<const std::uint8_t>;

/// With its own field. More than any piece if that is cut off.
std::size_t record_size(Bytes bytes) {
  return bytes.size() < 4 ? SIZE_MAX : std::size_t{le_to_u32(bytes.data())} + 4;
}

/// A CIGAR of over 65,535 operations stands in a tag, and a clip and a skip in its place.
void take_long_cigar(Bytes tags, std::vector<std::uint32_t>& cigar) {
  bam1_t view{};
  view.data = const_cast<std::uint8_t*>(tags.data());  // NOLINT(*-const-cast): it is only read
  view.l_data = static_cast<int>(tags.size());
  if (const std::uint8_t* tag = bam_aux_get(&view, "CG"); tag != nullptr && tag[0] == 'B') {
    cigar.resize(bam_auxB_len(tag));
    for (std::uint32_t i = 0; i < cigar.size(); ++i) {
      cigar[i] = static_cast<std::uint32_t>(bam_auxB2i(tag, i));
    }
  }
}

/// Nothing if the record's parts do not fit in it.
std::optional<SamRecord> decode(Bytes record, std::vector<std::uint32_t>& cigar) {
  if (record.size() < record_header_bytes) {
    return std::nullopt;
  }
  const std::uint8_t* const fields = record.data();
  const std::size_t name_size = fields[12];
  const std::size_t operations = le_to_u16(fields + 16);
  const std::size_t bases = le_to_u32(fields + 20);
  const std::size_t tags =
      record_header_bytes + name_size + (4 * operations) + ((bases + 1) / 2) + bases;
  if (name_size == 0 || tags > record.size()) {
    return std::nullopt;
  }
  std::string_view name(reinterpret_cast<const char*>(fields + record_header_bytes), name_size);
  while (name.ends_with('\0')) {
    name.remove_suffix(1);
  }
  cigar.resize(operations);
  for (std::size_t i = 0; i < operations; ++i) {
    cigar[i] = le_to_u32(fields + record_header_bytes + name_size + (4 * i));
  }
  if (operations == 2 && cigar[0] == ((bases << BAM_CIGAR_SHIFT) | BAM_CSOFT_CLIP)) {
    take_long_cigar(record.subspan(tags), cigar);
  }
  return SamRecord{le_to_i32(fields + 4),
                   le_to_i32(fields + 8),
                   le_to_u16(fields + 18),
                   fields[13],
                   name,
                   cigar};
}

/// Some blocks. A record may begin in the piece before, so each needs what that one leaves over.
class BamPiece {
 public:
  BamPiece(std::shared_ptr<BamPiece> previous, const InputFile& file)
      : previous_(std::move(previous)), file_(&file), blocks_(file) {}

  void start_with(Bytes inflated) { bytes_.assign(inflated.begin(), inflated.end()); }

  /// Returns the block's inflated size; nothing at the end of the file.
  std::optional<std::size_t> read_block() {
    const auto size = blocks_.read_block();
    is_last_ = !size;
    return size;
  }

  [[nodiscard]] bool is_full() const {
    return std::max(blocks_.inflated_bytes(), blocks_.bytes()) >= piece_bytes;
  }
  [[nodiscard]] bool is_last() const { return is_last_; }

  /// Whole records. Whoever asks first does the work, so no thread waits for one that has not
  /// begun.
  Bytes records() {  // NOLINT(misc-no-recursion): only as deep as there are pieces under way
    const std::scoped_lock lock(mutex_);
    if (!whole_) {
      blocks_.inflate_onto(bytes_);
      if (const Bytes left = previous_ ? previous_->left_over() : Bytes(); !left.empty()) {
        bytes_.insert(bytes_.begin(), left.begin(), left.end());
      }
      previous_.reset();
      Bytes rest(bytes_);
      while (record_size(rest) <= rest.size()) {
        rest = rest.subspan(record_size(rest));
      }
      whole_ = bytes_.size() - rest.size();
    }
    if (is_last_ && *whole_ < bytes_.size()) {
      file_->fail_damaged();
    }
    return Bytes(bytes_).first(*whole_);
  }

 private:
  Bytes left_over() {  // NOLINT(misc-no-recursion)
    const std::size_t whole = records().size();
    return Bytes(bytes_).subspan(whole);
  }

  std::shared_ptr<BamPiece> previous_;
  const InputFile* file_;
  DeflatedBlocks blocks_;
  bool is_last_ = false;
  std::mutex mutex_;
  Buffer<std::uint8_t> bytes_;
  std::optional<std::size_t> whole_;
};

/// Inflates no more blocks than the header takes.
class BamHeaderParser {
 public:
  explicit BamHeaderParser(const InputFile& file) : file_(&file) {
    take(std::string_view("BAM\1").size());
    take(take_number());
    for (std::size_t count = take_number(); count > 0; --count) {
      const Bytes name = take(take_number());
      contigs.emplace_back(std::string(name.begin(), std::ranges::find(name, 0)), 0);
      contigs.back().second = static_cast<Position>(take_number());
    }
  }

  [[nodiscard]] Bytes beyond() const { return Bytes(bytes_).subspan(taken_); }

  ContigLengths contigs;

 private:
  Bytes take(std::size_t count) {
    while (beyond().size() < count) {
      DeflatedBlocks block(*file_);
      if (!block.read_block()) {
        file_->fail_damaged();
      }
      block.inflate_onto(bytes_);
    }
    return Bytes(bytes_).subspan(std::exchange(taken_, taken_ + count), count);
  }

  std::size_t take_number() { return le_to_u32(take(4).data()); }

  const InputFile* file_;
  Buffer<std::uint8_t> bytes_;
  std::size_t taken_ = 0;
};

class BamSource final : public FragmentSource {
 public:
  BamSource(InputFile file, const AlignmentFilter& rules, Anchor anchor)
      : file_(std::move(file)), first_(std::make_shared<BamPiece>(nullptr, file_)) {
    const BamHeaderParser header(file_);
    first_->start_with(header.beyond());
    contigs_ = header.contigs;
    rows_ = std::make_unique<AlignmentRows>(rules, anchor, contigs_, file_.name());
  }

  bool read(FragmentBatch& batch) override {
    if (first_) {
      batch.unparsed = latest_ = std::exchange(first_, nullptr);
      return true;
    }
    if (latest_->is_last()) {
      return false;
    }
    batch.unparsed = latest_ = std::make_shared<BamPiece>(latest_, file_);
    while (!latest_->is_full() && !latest_->is_last()) {
      const auto size = latest_->read_block();
      if (!size && !after_end_marker_) {
        file_.fail_damaged();
      }
      after_end_marker_ = size == 0;
    }
    return true;
  }

  /// Of the records that end in the batch's piece.
  void parse(FragmentBatch& batch) const override {
    const auto piece = std::static_pointer_cast<BamPiece>(std::exchange(batch.unparsed, {}));
    AlignmentCounts own;
    std::vector<std::uint32_t> cigar;
    for (Bytes rest = piece->records(); !rest.empty();) {
      const Bytes record = rest.first(record_size(rest));
      const auto alignment = decode(record, cigar);
      if (!alignment) {
        file_.fail_damaged();
      }
      rows_->add(*alignment, batch.block, own);
      rest = rest.subspan(record.size());
    }
    const std::scoped_lock lock(counting_);
    counts_.add(own);
  }

  void finish() override { counts_.log(name()); }

  [[nodiscard]] const std::string& name() const override { return file_.name(); }
  [[nodiscard]] double share_read() const override { return file_.share_read(); }
  [[nodiscard]] ContigLengths contig_lengths() const override { return contigs_; }

 private:
  InputFile file_;
  std::shared_ptr<BamPiece> first_;  ///< What was inflated beyond the header.
  std::shared_ptr<BamPiece> latest_;
  bool after_end_marker_ = false;
  ContigLengths contigs_;
  std::unique_ptr<AlignmentRows> rows_;
  mutable std::mutex counting_;
  mutable AlignmentCounts counts_;
};

}  // namespace

std::unique_ptr<FragmentSource> read_bam_blocks(InputFile file, const AlignmentFilter& rules,
                                                Anchor anchor) {
  return std::make_unique<BamSource>(std::move(file), rules, anchor);
}

}  // namespace rescaf
