#include "jobs/place/output/bam_output.hpp"

#include <fmt/format.h>
#include <libdeflate.h>

#include <cmath>

#include "formats/results/variants/vcf_file.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "support/messages.hpp"
#include "support/statistics/n50.hpp"

namespace rescaf {
namespace {

template <class Values>
std::uint32_t with_bytes_of(const Values& values, std::uint32_t checksum) {
  const std::span bytes = std::as_bytes(std::span(values));
  return bytes.empty() ? checksum : libdeflate_crc32(checksum, bytes.data(), bytes.size());
}

}  // namespace

std::uint32_t sites_checksum(const SiteCatalog& catalog) {
  std::uint32_t sum = 0;
  for (std::uint32_t contig = 0; contig < catalog.contigs.size(); ++contig) {
    if (const Positions sites = catalog.positions_of(catalog.contigs[contig]); !sites.empty()) {
      sum += with_bytes_of(sites, with_bytes_of(catalog.contig_names[contig], 0));
    }
  }
  return sum;
}

ReadGroup read_group_of(const std::string& sample, const SiteCatalog& catalog,
                        std::span<const Molecule> first_molecules, const ErrorModel& errors) {
  const std::uint32_t sites = sites_checksum(catalog);
  std::uint32_t run = with_bytes_of(sample + as_options(errors), sites);
  std::vector<Position> lengths;
  for (const Molecule& molecule : first_molecules) {
    run = with_bytes_of(molecule.labels, run);
    lengths.push_back(std::llround(molecule.length));
  }
  return {fmt::format("{:08x}", run), sample, sites, n50(std::move(lengths)), errors};
}

void BamOutput::begin(const SiteCatalog& catalog, std::span<const ReferenceMap> maps,
                      ReadGroup group) {
  maps_ = maps;
  NameTable names;
  for (std::uint32_t contig = 0; contig < maps.size(); ++contig) {
    // SAM allows the same names as VCF.
    const std::string name = as_vcf_name(catalog.contig_names[contig]);
    if (names.intern(name) != contig) {
      fail(bam_.name(), fmt::format("a BAM must write two contigs as {}; rename one", quote(name)));
    }
    if (extent_of(maps[contig]) > INT32_MAX) {
      fail(bam_.name(),
           fmt::format("a BAM cannot hold the contig {}, which has 2^31 bases or more; "
                       "split it, or give the molecules to `rescaf call -m`",
                       quote(name)));
    }
    header_.contigs.push_back(
        {name, extent_of(maps[contig]), maps[contig].topology == Topology::circular});
  }
  header_.groups = {std::move(group)};
  maker_.emplace(header_);
}

void BamOutput::format(const MoleculeRecord& given, const PlacedMolecule& molecule,
                       std::span<const Placement> placements, std::string& packed) const {
  std::vector<PlacedPart> rows;
  for (const Placement& placement : placements) {
    const BamContig& contig = header_.contigs[placement.contig];
    rows.push_back({&given, &placement, contig.name, maps_[placement.contig].sites, contig.length});
  }
  if (maker_) {
    maker_->append(given, molecule, rows, packed);
  }
}

void BamOutput::finish(const MoleculeCounts& counts) {
  header_.has_scale_changed = counts.has_scale_changed;
  header_.has_share_changed = counts.has_share_changed;
  bam_.write(header_);
}

}  // namespace rescaf
