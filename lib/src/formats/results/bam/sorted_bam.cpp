#include "formats/results/bam/sorted_bam.hpp"

#include <algorithm>
#include <cerrno>

#include "support/messages.hpp"

namespace rescaf {
namespace {

constexpr std::size_t sorting_memory_bytes = std::size_t{8} << 20;
/// A bucket is sorted in memory. It has the records of 2^20 bp, or 2^12 unmapped ones.
constexpr int bucket_position_bits = 20;
constexpr int bucket_unmapped_bits = 12;

struct PackedRecord {
  bam1_core_t core;
  std::string_view data;
};

PackedRecord take_record(std::string_view& packed) {
  const auto core = take_value<bam1_core_t>(packed);
  const auto size = take_value<std::size_t>(packed);
  const std::string_view data = packed.substr(0, size);
  packed.remove_prefix(size);
  return {core, data};
}

Indexer bam_indexer(const std::string& name, const BamHeader& header, bool wants_csi) {
  constexpr Position bai_reach = Position{1} << 29;
  constexpr int csi_bin_bits = 14;
  const bool is_csi = wants_csi || std::ranges::any_of(header.contigs, [](const BamContig& contig) {
                        return contig.length >= bai_reach;
                      });
  const auto build = [=](const std::string& file, const std::string& index, int threads) {
    if (sam_index_build3(file.c_str(), index.c_str(), is_csi ? csi_bin_bits : 0,
                         threads > 1 ? threads : 0) != 0) {
      fail(name, "cannot write the index; is the disk full?");
    }
  };
  return {is_csi ? ".csi" : ".bai", is_csi ? ".bai" : ".csi", build};
}

}  // namespace

void pack_record(const bam1_t& record, std::string& out) {
  put_value(record.core, out);
  put_value(static_cast<std::size_t>(record.l_data), out);
  out.append(reinterpret_cast<const char*>(record.data), static_cast<std::size_t>(record.l_data));
}

std::vector<std::string> bam_paths(const std::string& path) {
  return path.empty() || path == "-" ? std::vector{path}
                                     : std::vector{path, path + ".bai", path + ".csi"};
}

SortedBam::SortedBam(OutputFile& file, const std::string& temp_dir, bool wants_csi)
    : file_(&file), wants_csi_(wants_csi), spool_(temp_dir, sorting_memory_bytes) {}

void SortedBam::add(std::string_view packed_records) {
  while (!packed_records.empty()) {
    const std::string_view from = packed_records;
    const bam1_core_t core = take_record(packed_records).core;
    // The contig -1 of an unmapped record becomes the highest number.
    const std::uint64_t contig = static_cast<std::uint32_t>(core.tid);
    const std::uint64_t within = core.tid < 0
                                     ? unmapped_++ >> bucket_unmapped_bits
                                     : static_cast<std::uint64_t>(core.pos) >> bucket_position_bits;
    spool_.add((contig << 32U) + within, from.substr(0, from.size() - packed_records.size()));
  }
}

void SortedBam::write(const BamHeader& header) {
  BGZF& out = file_->as_bgzf();
  errno = 0;
  if (bam_hdr_write(&out, encode_header(header, name()).get()) != 0) {
    file_->fail_to_write();
  }
  std::vector<std::uint8_t> aligned;
  for (const std::uint64_t bucket : spool_.buckets()) {
    const std::string bytes = spool_.read(bucket);
    std::vector<PackedRecord> records;
    for (std::string_view rest = bytes; !rest.empty();) {
      records.push_back(take_record(rest));
    }
    std::ranges::stable_sort(records, {}, [](const PackedRecord& one) { return one.core.pos; });
    for (const auto& [core, data] : records) {
      aligned.assign(data.begin(), data.end());
      bam1_t record{};
      record.core = core;
      record.data = aligned.data();
      record.l_data = static_cast<int>(aligned.size());
      if (bam_write1(&out, &record) < 0) {
        file_->fail_to_write();
      }
    }
  }
  file_->index_with(bam_indexer(name(), header, wants_csi_));
}

}  // namespace rescaf
