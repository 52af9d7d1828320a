#include "jobs/call/input/given_records.hpp"

#include <algorithm>

#include "formats/format.hpp"
#include "formats/results/result_kind.hpp"
#include "formats/results/variants/vcf_allele.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "formats/tables/coordinate.hpp"
#include "jobs/call/input/lenient_finder.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

/// The columns and the keys of INFO that say which variant a record is.
VcfRecord kept_fields(const VcfReader& vcf, const std::optional<VcfAllele>& allele) {
  VcfRecord out;
  out.position = vcf.position();
  out.id = vcf[VcfColumn::id];
  out.reference = vcf[VcfColumn::ref];
  out.alternative = vcf[VcfColumn::alt];
  if (out.id.empty() || out.reference.empty() || out.alternative.empty()) {
    vcf.fail("ID, REF or ALT is empty; write a dot where there is none");
  }
  const bool is_sv = allele && (allele->type == "BND" || allele->size > 0);
  const std::string_view type = vcf.info("SVTYPE").value_or(is_sv ? allele->type : "");
  if (type.empty()) {
    return out;
  }
  out.info.emplace_back("SVTYPE", std::string(type));
  for (const char* const key : {"IMPRECISE", inverted_flag}) {
    if (vcf.info(key)) {
      out.info.emplace_back(key, VcfFlag());
    }
  }
  for (const auto& [key, count] :
       {std::pair("END", 1U), {"SVLEN", 1U}, {"CIPOS", 2U}, {"CIEND", 2U}}) {
    if (VcfIntegers numbers = info_numbers(vcf, key);
        numbers.size() == count &&
        (std::string_view(key) != "END" || (numbers[0] >= out.position && type != "BND"))) {
      out.info.emplace_back(key, std::move(numbers));
    }
  }
  if (is_sv && allele->size > 0 && !vcf.info("SVLEN")) {
    out.info.emplace_back("SVLEN",
                          VcfIntegers{allele->type == "DEL" ? -allele->size : allele->size});
  }
  for (const char* const key : {"MATEID", "STRANDS", "EVENT"}) {
    if (const std::string_view text = vcf.info(key).value_or(""); !text.empty()) {
      out.info.emplace_back(key, std::string(text));
    }
  }
  return out;
}

class GivenReader {
 public:
  GivenReader(TextInput text, const LoadedSites& sites, const call::Genome& genome)
      : vcf_(std::move(text)),
        sites_(&sites),
        genome_(&genome),
        finder_(sites.catalog, sites.name) {}

  GivenRecords read(const WantedRegions& wanted) && {
    check_contig_lines();
    std::uint64_t records = 0;
    for (; vcf_.next(); ++records) {
      const auto contig = finder_.find(vcf_[VcfColumn::chrom]);
      if (!contig) {
        ++lacking_records_;
        lacking_.intern(vcf_[VcfColumn::chrom]);
      }
      if (contig ? wanted.holds(*contig, vcf_.position()) : wanted.is_everything()) {
        add_record(contig);
      }
    }
    if (records > 0 && lacking_records_ == records) {
      fail(
          vcf_.name(),
          fmt::format("{} has none of its contigs ({}); give a VCF of this reference, or its --key",
                      sites_->name, examples_of(lacking_).list()));
    }
    if (lacking_records_ > 0) {
      log::warn("{} lacks the contigs of {} of {} ({})", sites_->name,
                counted(lacking_records_, "record"), vcf_.name(), examples_of(lacking_).list());
    }
    return std::move(given_);
  }

 private:
  /// Without a length of its own, a contig is known only to reach its last site.
  void check_contig_lines() const {
    for (const auto& [name, text] : vcf_.contigs()) {
      const auto contig = finder_.find(name);
      const Coordinate length = parse_coordinate(text);
      if (!contig || length.fault != Coordinate::Fault::none) {
        continue;
      }
      const ReferenceMap& map = genome_->contigs()[*contig].map;
      // A CMAP's length may be off by a base.
      if (map.length > 0 ? std::abs(length.value - map.length) > 1
                         : length.value + 1 < extent_of(map)) {
        fail(vcf_.name(),
             fmt::format("its contig {} has {} bases, which does not fit {}; give a VCF "
                         "of the same assembly",
                         quote(name), length.value, sites_->name));
      }
    }
  }

  [[nodiscard]] call::BreakpointInterval breakpoint_at(std::uint32_t contig, Position position,
                                                       std::string_view interval_key) const {
    const ResolvedSites::Contig& own = genome_->contigs()[contig];
    if (own.map.length > 0 && position > own.map.length + 1 && !own.is_circle()) {
      vcf_.fail(
          fmt::format("the variant lies past the end of its contig in {}; give a VCF of the "
                      "same assembly",
                      sites_->name));
    }
    const auto on_axis = [&](Position at) {
      return std::clamp(own.origin + static_cast<double>(at), own.first_base, own.end_base);
    };
    std::vector<Position> interval = info_numbers(vcf_, interval_key);
    interval.resize(2);
    return {on_axis(position), on_axis(position - std::abs(interval[0])),
            on_axis(position + std::abs(interval[1]))};
  }

  void add_record(std::optional<std::uint32_t> contig) {
    const std::optional<VcfAllele> allele = allele_of(vcf_);
    GivenRecord& record = given_.records.emplace_back(
        GivenRecord{as_vcf_name(vcf_[VcfColumn::chrom]), kept_fields(vcf_, allele), std::nullopt,
                    allele ? call::NoGenotype::no_sites : call::NoGenotype::unsupported});
    const auto end_contig =
        allele && allele->type == "BND" ? finder_.find(allele->mate_contig) : contig;
    if (!allele || !contig || !end_contig) {
      return;
    }
    record.described = {
        static_cast<call::SvType>(std::ranges::find(call_kinds, allele->type) - call_kinds.begin()),
        breakpoint_at(*contig, allele->start, "CIPOS"),
        breakpoint_at(*end_contig, allele->end, vcf_.info("CIEND") ? "CIEND" : "CIPOS"),
        static_cast<double>(allele->size),
        allele->joins_left ? 1 : -1,
        allele->mate_joins_left ? -1 : 1};
    auto variant = call::to_variant(*record.described, *genome_);
    if (auto* const usable = std::get_if<call::Variant>(&variant)) {
      record.outcome = given_.variants.size();
      given_.variants.push_back(std::move(*usable));
    } else {
      record.outcome = std::get<call::NoGenotype>(variant);
    }
  }

  VcfReader vcf_;
  const LoadedSites* sites_;
  const call::Genome* genome_;
  LenientFinder finder_;
  GivenRecords given_;
  NameTable lacking_;
  std::uint64_t lacking_records_ = 0;
};

}  // namespace

GivenRecords read_given(const std::string& path, const LoadedSites& sites,
                        const WantedRegions& wanted, const call::Genome& genome) {
  TextInput text = open_result(path, 1);
  if (recognise(text) != Format::vcf) {
    fail(text.name(), "this is no VCF; --genotype takes a VCF or BCF with its header");
  }
  return GivenReader(std::move(text), sites, genome).read(wanted);
}

}  // namespace rescaf
