#include "jobs/repeats/repeat_vcf.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "formats/results/repeats/repeat_tables.hpp"
#include "jobs/call/output/vcf/vcf_header.hpp"
#include "jobs/repeats/repeat_rows.hpp"
#include "support/percent_encoding.hpp"

namespace rescaf {
namespace {

constexpr std::string_view repeat_fields =
    R"(##ALT=<ID=CNV:TR,Description="Tandem repeat of another length">
##FILTER=<ID=Unsized,Description="No sample has an allele with a size; ST says why">
##INFO=<ID=END,Number=1,Type=Integer,Description="Last base of the repeat in the reference">
##INFO=<ID=SVLEN,Number=A,Type=Integer,Description="Length of the repeat in the reference">
##INFO=<ID=CN,Number=A,Type=Float,Description="Length of the allele over that of the reference">
##INFO=<ID=RN,Number=A,Type=Integer,Description="Number of repeat sequences in the allele">
##INFO=<ID=RUL,Number=.,Type=Integer,Description="Length of the repeat unit">
##INFO=<ID=RUC,Number=.,Type=Float,Description="Number of repeat units">
##INFO=<ID=CIRUC,Number=.,Type=Float,Description="95% interval around RUC; a lower bound has no upper end">
##INFO=<ID=RB,Number=.,Type=Integer,Description="Length of the allele">
##INFO=<ID=CIRB,Number=.,Type=Integer,Description="95% interval around RB; a lower bound has no upper end">
##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype; an allele is the reference's if its interval holds that length">
##FORMAT=<ID=ST,Number=.,Type=String,Description="Status of each allele of GT, and then of MA">
##FORMAT=<ID=AL,Number=.,Type=Integer,Description="Length of each of those alleles">
##FORMAT=<ID=SD,Number=.,Type=Integer,Description="Molecules of each of those alleles">
##FORMAT=<ID=SPREAD,Number=.,Type=Integer,Description="Standard deviation among cells of each of those alleles">
##FORMAT=<ID=MA,Number=.,Type=Integer,Description="Mosaic alleles beyond the ploidy, numbered as in GT">
)";

/// The alleles of one record that are not the reference's.
class RepeatAlternatives {
 public:
  explicit RepeatAlternatives(const RepeatLocus& locus) : locus_(&locus) {}

  /// The allele's number in a genotype.
  int add(const repeats::Allele& allele) {
    if (!allele.has_size()) {
      return missing_allele;
    }
    // A lower bound that allows the reference's length says nothing.
    if (allele.low <= 0 && allele.high >= 0 && allele.spread == 0) {
      return allele.status == repeats::Status::sized ? 0 : missing_allele;
    }
    const auto is_same = [&](const repeats::Allele* other) {
      return other->change == allele.change && other->status == allele.status;
    };
    const auto number = std::ranges::find_if(alleles_, is_same) - alleles_.begin();
    if (number == std::ssize(alleles_)) {
      alleles_.push_back(&allele);
    }
    return static_cast<int>(number) + 1;
  }

  void write_to(VcfRecord& record) const {
    record.info.push_back({"END", VcfIntegers{locus_->end}});
    record.alternative =
        alleles_.empty() ? "."
                         : fmt::to_string(fmt::join(
                               std::vector<std::string_view>(alleles_.size(), "<CNV:TR>"), ","));
    if (alleles_.empty()) {
      return;
    }
    const Position reference = locus_->end - locus_->start;
    const auto ratio = [](Position length, Position whole) {
      return length == missing_integer
                 ? missing_float()
                 : static_cast<float>(
                       std::round(100 * static_cast<double>(length) / static_cast<double>(whole)) /
                       100);
    };
    VcfIntegers lengths;
    VcfIntegers intervals;
    for (const repeats::Allele* const allele : alleles_) {
      const Position length =
          lengths.emplace_back(std::llround(length_with(allele->change, *locus_)));
      for (const double end : {allele->low, allele->high}) {
        intervals.push_back(std::isfinite(end) ? std::llround(length_with(end, *locus_)) - length
                                               : missing_integer);
      }
    }
    const auto divided = [&](const VcfIntegers& values, Position whole) {
      VcfFloats floats(values.size());
      std::ranges::transform(values, floats.begin(),
                             [&](Position one) { return ratio(one, whole); });
      return floats;
    };
    record.info.insert(record.info.end(), {{"SVLEN", VcfIntegers(lengths.size(), reference)},
                                           {"CN", divided(lengths, reference)},
                                           {"RN", VcfIntegers(lengths.size(), 1)},
                                           {"RUL", VcfIntegers(lengths.size(), locus_->unit)},
                                           {"RUC", divided(lengths, locus_->unit)},
                                           {"CIRUC", divided(intervals, locus_->unit)},
                                           {"RB", lengths},
                                           {"CIRB", intervals}});
  }

 private:
  const RepeatLocus* locus_;
  std::vector<const repeats::Allele*> alleles_;
};

VcfSample repeat_sample(std::span<const repeats::Allele> alleles, const RepeatLocus& locus,
                        RepeatAlternatives& alternatives) {
  VcfSample sample;
  std::vector<std::string_view> statuses;
  VcfIntegers lengths;
  VcfIntegers molecules;
  VcfIntegers spreads;
  VcfIntegers extra;
  for (const repeats::Allele& allele : alleles) {
    const int number = alternatives.add(allele);
    if (allele.is_extra) {
      extra.push_back(number == missing_allele ? missing_integer : number);
    } else {
      sample.genotype.push_back(number);
    }
    statuses.push_back(allele_table::statuses.at(static_cast<std::size_t>(allele.status)).name);
    lengths.push_back(allele.has_size() ? std::llround(length_with(allele.change, locus))
                                        : missing_integer);
    molecules.push_back(static_cast<std::int64_t>(allele.molecules));
    spreads.push_back(std::llround(allele.spread));
  }
  sample.fields = {{"ST", fmt::to_string(fmt::join(statuses, ","))},
                   {"AL", lengths},
                   {"SD", molecules},
                   {"SPREAD", spreads},
                   {"MA", extra}};
  return sample;
}

}  // namespace

VcfContent repeats_as_vcf(const ListedLoci& loci, std::span<const SizedSample> samples,
                          const SiteCatalog& catalog, const std::string& reference,
                          const ReferenceBases& letters) {
  VcfContent content;
  content.version = "VCFv4.4";
  content.header.emplace_back(repeats_vcf_source);
  add_reference_lines(catalog, reference, content);
  add_header_lines(repeat_fields, content);
  std::ranges::transform(samples, std::back_inserter(content.samples), &SizedSample::name);
  for (std::size_t i = 0; i < loci.rows.size(); ++i) {
    const std::optional<std::size_t> number = loci.numbers[i];
    if (!number) {
      continue;
    }
    const RepeatLocus& locus = loci.rows[i];
    VcfRecord& record = content.records.emplace_back();
    record.contig = loci.found[*number].contig;
    record.position = std::max<Position>(locus.start, 1);
    record.id = percent_encoded_ascii(locus.name, "%;");
    record.reference = letters.base(record.contig, record.position - 1);
    RepeatAlternatives alternatives(locus);
    bool has_size = false;
    for (const SizedSample& sample : samples) {
      const std::span alleles = sample.results[i].alleles;
      record.samples.push_back(repeat_sample(alleles, locus, alternatives));
      has_size = has_size || std::ranges::any_of(alleles, &repeats::Allele::has_size);
    }
    record.filters.resize(has_size ? 0 : 1, "Unsized");
    alternatives.write_to(record);
  }
  std::ranges::stable_sort(content.records, {}, [](const VcfRecord& record) {
    return std::pair(record.contig, record.position);
  });
  return content;
}

}  // namespace rescaf
