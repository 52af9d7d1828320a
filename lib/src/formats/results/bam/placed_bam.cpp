#include "formats/results/bam/placed_bam.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "formats/format.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// htslib's own reader for an iterator needs an open file with its header, which is slow to read.
int read_for_iterator(BGZF* stream, void* /*data*/, void* out, int* contig, hts_pos_t* start,
                      hts_pos_t* end) {
  auto* const record = static_cast<bam1_t*>(out);
  const int status = bam_read1(stream, record);
  if (status >= 0) {
    *contig = record->core.tid;
    *start = record->core.pos;
    *end = bam_endpos(record);
  }
  return status;
}

}  // namespace

PlacedBam::PlacedBam(InputFile file)
    : name_(file.name()), path_(file.local_path()), input_(std::move(file)) {
  const htsExactFormat format = input_->format().format;
  if (format == cram) {
    fail(name_, "molecules are read from BAM, and this is CRAM; convert it with samtools view -b");
  }
  if (format != bam && format != sam) {
    fail(name_, "this is no BAM; give molecules with -m, or run `rescaf place -o x.bam` on them");
  }
  file_.reset(hts_hopen(input_->stream(), "molecules", "r"));
  if (!file_) {
    fail_damaged();
  }
  input_->hand_over();
  sam_header_.reset(sam_hdr_read(file_.get()));
  if (!sam_header_) {
    fail_damaged();
  }
  header_ = decode_header(*sam_header_, name_);
  for (const BamContig& contig : header_.contigs) {
    contig_names_.intern(contig.name);
  }
  for (const ReadGroup& group : header_.groups) {
    group_ids_.intern(group.id);
  }
  if (contig_names_.size() != header_.contigs.size()) {
    fail_damaged();
  }
}

void PlacedBam::fail_damaged() const {
  fail(name_, "the file or its index is truncated or corrupt; copy or make it again");
}

bool PlacedBam::next(bam1_t& record) {
  if (!file_) {
    return false;
  }
  const int status = sam_read1(file_.get(), sam_header_.get(), &record);
  if (status < -1 ||
      (status == -1 && file_->format.compression == bgzf && !has_ended_whole(*file_->fp.bgzf))) {
    fail_damaged();
  }
  if (status == -1) {
    close_stream();
  }
  placed_records_ += status >= 0 && record.core.tid >= 0 ? 1 : 0;
  return status >= 0;
}

void PlacedBam::close_stream() {
  file_.reset();
  sam_header_.reset();
}

bool PlacedBam::load_index() {
  if (const auto index = input_ && input_->format().format == bam
                             ? input_->find_index({".bai", ".csi"}, true)
                             : std::nullopt) {
    index_.reset(hts_idx_load3(path_.c_str(), index->c_str(), HTS_FMT_BAI, 0));
    if (!index_) {
      fail_damaged();
    }
  }
  return index_ != nullptr;
}

void PlacedBam::check_index() const {
  std::uint64_t indexed = 0;
  for (int contig = 0; contig < hts_idx_nseq(index_.get()); ++contig) {
    std::uint64_t mapped = 0;
    std::uint64_t unmapped = 0;
    hts_idx_get_stat(index_.get(), contig, &mapped, &unmapped);
    indexed += mapped + unmapped;
  }
  if (indexed != placed_records_) {
    fail(name_, "the index beside it belongs to another file; run samtools index");
  }
}

void PlacedBam::visit_region(std::uint32_t contig, Position start, Position end,
                             const std::function<void(const bam1_t&)>& visit) const {
  InputFile file(path_);
  const Handle<BGZF, bgzf_close> stream(bgzf_hopen(file.stream(), "r"));
  if (!stream) {
    fail_damaged();
  }
  file.hand_over();
  const Handle<hts_itr_t, hts_itr_destroy> iterator(
      hts_itr_query(index_.get(), static_cast<int>(contig), start, end, read_for_iterator));
  const BamRecord record = new_bam_record();
  int status = -2;
  while (iterator &&
         (status = hts_itr_next(stream.get(), iterator.get(), record.get(), nullptr)) >= 0) {
    visit(*record);
  }
  if (status < -1) {
    fail_damaged();
  }
}

RecordFacts PlacedBam::decode(const bam1_t& record, PlacedMolecule& molecule) const {
  const std::uint8_t* const tag = bam_aux_get(&record, "RG");
  const auto group =
      tag != nullptr && tag[0] == 'Z' ? group_ids_.find(bam_aux2Z(tag)) : std::nullopt;
  const auto facts = read_molecule_tags(record, header_.contigs, contig_names_, molecule);
  if (!group || !facts || record.core.tid >= std::ssize(header_.contigs)) {
    fail(name_, fmt::format("the record {} lacks the tags that `rescaf place` writes, or they were "
                            "changed; place the molecules again",
                            quote(bam_get_qname(&record))));
  }
  molecule.number = (molecule.number * group_ids_.size()) + *group;
  return *facts;
}

bool names_alignment_file(const std::string& path) {
  std::error_code ignored;
  return path != "-" && std::filesystem::is_regular_file(path, ignored) &&
         holds_alignments(InputFile(path));
}

}  // namespace rescaf
