#include "jobs/call/output/vcf_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "call/filter/filter_names.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::string_view vcf_fields = R"(##ALT=<ID=DEL,Description="Deletion">
##ALT=<ID=INS,Description="Insertion">
##ALT=<ID=DUP,Description="Duplication beside its original">
##ALT=<ID=DUP:TANDEM,Description="Tandem duplication">
##ALT=<ID=INV,Description="Inversion">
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
##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">
##FORMAT=<ID=GQ,Number=1,Type=Integer,Description="Genotype quality">
##FORMAT=<ID=AD,Number=R,Type=Integer,Description="Molecules without the allele, and with it">
##FORMAT=<ID=AF,Number=A,Type=Float,Description="Allele fraction">
##FORMAT=<ID=JCN,Number=1,Type=Float,Description="Copies of an amplified junction per cell">
)";

void add_filter_lines(bool of_dropped, std::vector<std::string>& header) {
  for (const auto& [filter, name, meaning] : call::filter_names()) {
    if (call::drops_candidate(filter) == of_dropped) {
      header.push_back(fmt::format("##FILTER=<ID={},Description=\"{}\">", name, meaning));
    }
  }
}

void add_contig_lines(const SiteCatalog& catalog, VcfContent& content) {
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

}  // namespace

std::string percent_encoded(std::string_view text, std::string_view special) {
  std::string own;
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    const bool is_special = code < ' ' || special.find(letter) != std::string_view::npos;
    own += is_special ? fmt::format("%{:02X}", code) : std::string(1, letter);
  }
  return own;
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
                      const std::string& sample, const CallRun& run) {
  VcfContent content;
  content.sample = sample;
  content.header = {"##source=rescaf call", header_line(run, sample),
                    "##reference=" + percent_encoded(reference, "<>")};
  add_contig_lines(catalog, content);
  add_filter_lines(false, content.header);
  for (std::string_view lines = vcf_fields; !lines.empty();) {
    content.header.emplace_back(take_until(lines, '\n'));
  }
  return content;
}

void declare_dropped(VcfContent& content) {
  add_filter_lines(true, content.header);
  content.header.push_back(fmt::format(
      R"(##INFO=<ID={},Number=0,Type=Flag,Description="A candidate that is no call; FILTER says why">)",
      dropped_flag));
}

}  // namespace rescaf
