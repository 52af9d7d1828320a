#include "jobs/call/output/vcf/vcf_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "call/filter/filter_names.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/percent_encoding.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::string_view vcf_fields = R"(##ALT=<ID=DEL,Description="Deletion">
##ALT=<ID=INS,Description="Insertion">
##ALT=<ID=DUP,Description="Duplication beside its original">
##ALT=<ID=DUP:TANDEM,Description="Tandem duplication">
##ALT=<ID=INV,Description="Inversion">
##ALT=<ID=CNV,Description="Gain or loss that the depth shows">
##INFO=<ID=IMPRECISE,Number=0,Type=Flag,Description="The breaks are known only between sites">
##INFO=<ID=SVTYPE,Number=1,Type=String,Description="The kind of variant">
##INFO=<ID=END,Number=1,Type=Integer,Description="Its last base">
##INFO=<ID=SVLEN,Number=.,Type=Integer,Description="Its length; negative for a deletion">
##INFO=<ID=CIPOS,Number=2,Type=Integer,Description="From POS to the sites between which that break lies">
##INFO=<ID=CIEND,Number=2,Type=Integer,Description="From END to the sites between which that break lies">
##INFO=<ID=MATEID,Number=.,Type=String,Description="The other end of a junction">
##INFO=<ID=INVERTED,Number=0,Type=Flag,Description="The added copy is turned round">
##INFO=<ID=MOSAIC,Number=0,Type=Flag,Description="No genotype gives its allele fraction">
##INFO=<ID=MAPS,Number=.,Type=String,Description="The consensus maps that have it">
##INFO=<ID=STRANDS,Number=1,Type=String,Description="For this breakend and its mate: + if the sequence before it is joined, - if that after it">
##INFO=<ID=EVENT,Number=1,Type=String,Description="The inverted duplication that this breakend belongs to">
##INFO=<ID=AMPLIFIED,Number=0,Type=Flag,Description="The junction has more copies than any genotype gives">
##INFO=<ID=CHANGE,Number=1,Type=String,Description="Whether a CNV is a gain or a loss">
##INFO=<ID=JUNCTIONS,Number=.,Type=String,Description="The pairs of breakends at the ends of a CNV">
##INFO=<ID=CIRCULAR,Number=0,Type=Flag,Description="Amplified junctions join this amplicon into a circle, or a tandem array">
##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">
##FORMAT=<ID=GQ,Number=1,Type=Integer,Description="Genotype quality">
##FORMAT=<ID=AD,Number=R,Type=Integer,Description="Molecules without the allele, and with it">
##FORMAT=<ID=AF,Number=A,Type=Float,Description="Allele fraction">
##FORMAT=<ID=JCN,Number=1,Type=Float,Description="Copies of an amplified junction per cell">
##FORMAT=<ID=CN,Number=1,Type=Integer,Description="Copy number, as a whole number">
##FORMAT=<ID=CNE,Number=1,Type=Float,Description="Estimate of the copy number">
##FORMAT=<ID=CNI,Number=2,Type=Float,Description="95% confidence interval of that estimate">
##FORMAT=<ID=CF,Number=1,Type=Float,Description="Fraction of the cells whose copy number is changed">
)";

constexpr std::string_view joint_fields =
    R"(##INFO=<ID=AC,Number=A,Type=Integer,Description="Copies of the allele in the genotypes">
##INFO=<ID=AN,Number=1,Type=Integer,Description="Alleles in the genotypes">
##INFO=<ID=AF,Number=A,Type=Float,Description="AC over AN">
##INFO=<ID=NS,Number=1,Type=Integer,Description="Samples with a genotype">
##FORMAT=<ID=MOS,Number=1,Type=Integer,Description="1 if the variant is mosaic in this sample">
##FORMAT=<ID=FT,Number=1,Type=String,Description="Why the sample has no genotype, or PASS">
)";

constexpr std::string_view de_novo_fields =
    R"(##INFO=<ID=DENOVO,Number=0,Type=Flag,Description="A child has it, and both parents lack it">
##INFO=<ID=DENOVO_IN,Number=.,Type=String,Description="Those children">
##INFO=<ID=DNQ,Number=.,Type=Integer,Description="For each, the Phred-scaled probability that it is not new">
)";

constexpr std::string_view somatic_fields =
    R"(##INFO=<ID=SOMATIC,Number=0,Type=Flag,Description="A tumour has it, and the normal lacks it">
##INFO=<ID=SOMATIC_IN,Number=.,Type=String,Description="Those tumours">
##INFO=<ID=SQ,Number=.,Type=Integer,Description="For each, the Phred-scaled probability that it is not somatic">
##INFO=<ID=SOMATIC_AF,Number=.,Type=Float,Description="For each, the allele fraction">
)";

constexpr std::string_view gene_fields =
    R"(##INFO=<ID=GENES,Number=.,Type=String,Description="Genes that it certainly covers, in whole or in part, or breaks">
##INFO=<ID=BREAKPOINT_GENES,Number=.,Type=String,Description="Genes that overlap the confidence interval of a breakpoint">
##INFO=<ID=FUSION,Number=.,Type=String,Description="Pairs of those genes that it may fuse, with the 5' partner first">
)";

/// In the order of call::NoGenotype.
constexpr auto no_genotype_names = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"FewMolecules", "Too few molecules reach the variant"},
    {"Ambiguous", "The molecules fit several genotypes"},
    {"TooSmall", "It is too small for an optical map to show"},
    {"NoSites", "The reference lacks its contig, or has no site on one side of it"},
    {"Unsupported", "It has several alleles, no length, or a type that cannot be genotyped"},
});

void add_filter_lines(bool of_dropped, std::vector<std::string>& header) {
  for (const auto& [filter, name, meaning] : call::filter_names()) {
    if (call::drops_candidate(filter) == of_dropped) {
      header.push_back(fmt::format("##FILTER=<ID={},Description=\"{}\">", name, meaning));
    }
  }
}

}  // namespace

void add_header_lines(std::string_view lines, VcfContent& content) {
  while (!lines.empty()) {
    content.header.emplace_back(take_until(lines, '\n'));
  }
}

void add_reference_lines(const SiteCatalog& catalog, const std::string& reference,
                         VcfContent& content) {
  content.header.push_back("##reference=" + percent_encoded(reference, "<>"));
  for (std::uint32_t contig = 0; contig < catalog.contigs.size(); ++contig) {
    const std::string name = as_vcf_name(catalog.contig_names[contig]);
    const auto& own = catalog.contigs[contig];
    const Position reach =
        own.length.value_or(own.count > 0 ? catalog.positions_of(own).back() + 1 : 0);
    // htslib sizes an index by these lengths, and without one reaches only 2^32.
    const bool has_length = own.length || reach > INT32_MAX;
    content.contigs.push_back(name);
    content.header.push_back(fmt::format("##contig=<ID={}{}>", name,
                                         has_length ? fmt::format(",length={}", reach) : ""));
    content.longest_contig = std::max(content.longest_contig, reach);
  }
}

void check_vcf_names(const SiteCatalog& catalog, const std::string& file) {
  Examples changed;
  std::set<std::string> new_names;
  for (std::uint32_t contig = 0; contig < catalog.contigs.size(); ++contig) {
    const std::string_view given = catalog.contig_names[contig];
    if (const std::string name = as_vcf_name(given); name != given) {
      if (catalog.contig_names.find(name) || !new_names.insert(name).second) {
        fail(file, fmt::format("a VCF must write the contig {} as {}, which is another contig's "
                               "name; rename one",
                               quote(given), quote(name)));
      }
      changed.add(name);
    }
  }
  if (changed.count() > 0) {
    log::warn("a VCF cannot hold the names of {} as they are, and has {}",
              counted(changed.count(), "contig"), changed.list());
  }
}

VcfContent vcf_header(const SiteCatalog& catalog, const std::string& reference,
                      std::vector<std::string> samples, std::span<const std::string> own_lines) {
  VcfContent content;
  content.samples = std::move(samples);
  content.header = {"##source=rescaf call"};
  content.header.insert(content.header.end(), own_lines.begin(), own_lines.end());
  add_reference_lines(catalog, reference, content);
  add_filter_lines(false, content.header);
  add_header_lines(vcf_fields, content);
  return content;
}

void declare(VcfExtra extra, VcfContent& content) {
  switch (extra) {
    case VcfExtra::dropped:
      add_filter_lines(true, content.header);
      content.header.push_back(fmt::format(
          R"(##INFO=<ID={},Number=0,Type=Flag,Description="A candidate that is no call; FILTER says why">)",
          dropped_flag));
      break;
    case VcfExtra::joint:
      for (const auto& [name, meaning] : no_genotype_names) {
        content.header.push_back(
            fmt::format(R"(##FILTER=<ID={},Description="{}">)", name, meaning));
      }
      add_header_lines(joint_fields, content);
      break;
    case VcfExtra::de_novo:
      add_header_lines(de_novo_fields, content);
      break;
    case VcfExtra::somatic:
      add_header_lines(somatic_fields, content);
      break;
    case VcfExtra::genes:
      add_header_lines(gene_fields, content);
      break;
  }
}

std::string_view name_of(call::NoGenotype reason) {
  return no_genotype_names.at(static_cast<std::size_t>(reason)).first;
}

}  // namespace rescaf
