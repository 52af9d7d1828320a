#include "jobs/gather/gather_bams.hpp"

#include <fmt/format.h>

#include "formats/results/bam/placed_bam.hpp"
#include "formats/results/bam/sorted_bam.hpp"
#include "formats/results/file_ending.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// `shard` counts from 1.
void add_shard(PlacedBam& bam, std::int64_t shard, const MoleculePlan& plan, SortedBam& out) {
  const BamRecord record = new_bam_record();
  PlacedMolecule molecule;
  std::string packed;
  while (bam.next(*record)) {
    bam.decode(*record, molecule);
    if (const auto number = static_cast<std::int64_t>(molecule.number);
        number < plan.end_of(shard - 1) || number >= plan.end_of(shard)) {
      fail(bam.name(),
           fmt::format("the molecule {} is not of shard {}; pass each shard's BAM, in order",
                       quote(molecule.name), shard));
    }
    packed.clear();
    pack_record(*record, packed);
    out.add(packed);
  }
}

}  // namespace

void gather_bams(const GatherJob& job, const MoleculePlan& plan, OutputFile& out) {
  check_ending(job.output, Written::bam);
  SortedBam sorted(out, "", job.index == IndexFormat::csi);
  std::optional<BamHeader> header;
  for (std::int64_t shard = 1; const std::string& path : job.parts) {
    PlacedBam bam{InputFile(path)};
    const BamHeader& own = bam.header();
    BamHeader& all = header ? *header : header.emplace(own);
    if (own.contigs != all.contigs || own.groups.size() != 1 ||
        own.groups[0].id != all.groups[0].id) {
      fail(path, "its header differs from the first BAM's; run all shards with the same options");
    }
    all.has_scale_changed = all.has_scale_changed || own.has_scale_changed;
    all.has_share_changed = all.has_share_changed || own.has_share_changed;
    add_shard(bam, shard++, plan, sorted);
  }
  sorted.write(header.value_or(BamHeader{}));
}

}  // namespace rescaf
