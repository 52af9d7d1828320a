#include "formats/results/variants/vcf_allele.hpp"

#include <algorithm>

#include "formats/results/variants/vcf_file.hpp"
#include "formats/tables/coordinate.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

std::optional<Position> info_size(const VcfReader& vcf, std::string_view key) {
  const std::vector<Position> numbers = info_numbers(vcf, key);
  return numbers.empty() || numbers.front() == 0 ? std::nullopt
                                                 : std::optional(std::abs(numbers.front()));
}

std::optional<VcfAllele> breakend_allele(std::string_view alt, Position position) {
  const std::size_t first = alt.find_first_of("[]");
  const std::size_t last = alt.find_last_of("[]");
  const std::string_view mate = alt.substr(first + 1, last - first - 1);
  const std::size_t colon = mate.rfind(':');
  const Coordinate at =
      parse_coordinate(colon == std::string_view::npos ? "" : mate.substr(colon + 1));
  if (first == last || alt[first] != alt[last] || at.fault != Coordinate::Fault::none) {
    return std::nullopt;
  }
  const bool joins_left = first > 0;
  const bool mate_joins_left = alt[first] == ']';
  return VcfAllele{"BND",
                   position - (joins_left ? 0 : 1),
                   at.value - (mate_joins_left ? 0 : 1),
                   0,
                   std::string(mate.substr(0, colon)),
                   joins_left,
                   mate_joins_left};
}

/// `name` is such as `DEL` or `INS:ME:ALU`.
std::optional<VcfAllele> symbolic_allele(std::string_view name, const VcfReader& vcf) {
  const auto* const type = std::ranges::find(call_kinds, take_until(name, ':'));
  const bool is_other_copy = type != call_kinds.end() && *type == "DUP" &&
                             ((!name.empty() && name != "TANDEM") || vcf.info(inverted_flag));
  if (type >= call_kinds.end() - 1 || is_other_copy) {
    return std::nullopt;
  }
  const Position start = vcf.position();
  std::optional<Position> size = info_size(vcf, "SVLEN");
  if (*type == "INS") {
    size = size ? size : info_size(vcf, "SVINSLEN");
    return size ? std::optional(VcfAllele{*type, start, start, *size}) : std::nullopt;
  }
  if (const auto end = info_size(vcf, "END"); end && *end > start && (!size || *type == "INV")) {
    size = *end - start;
  }
  return size ? std::optional(VcfAllele{*type, start, start + *size, *size}) : std::nullopt;
}

VcfAllele spelt_allele(std::string_view ref, std::string_view alt, const VcfReader& vcf) {
  const Position change = std::ssize(alt) - std::ssize(ref);
  const Position shared = std::ranges::mismatch(ref, alt).in1 - ref.begin();
  const Position start = vcf.position() - 1 + shared;
  const Position end = vcf.position() - 1 + std::ssize(ref);
  if (vcf.info("SVTYPE") == "INV") {
    return {"INV", start, end, end - start};
  }
  return {change < 0 ? "DEL" : "INS", start, end, std::abs(change)};
}

}  // namespace

std::vector<Position> info_numbers(const VcfReader& vcf, std::string_view key) {
  std::vector<Position> numbers;
  for (std::string_view rest = vcf.info(key).value_or(""); !rest.empty();) {
    std::string_view text = take_until(rest, ',');
    const Position sign = skip_prefix(text, "-") ? -1 : 1;
    const Coordinate number = parse_coordinate(text);
    if (number.fault != Coordinate::Fault::none) {
      return {};
    }
    numbers.push_back(sign * number.value);
  }
  return numbers;
}

std::optional<VcfAllele> allele_of(const VcfReader& vcf) {
  const std::string_view ref = vcf[VcfColumn::ref];
  const std::string_view alt = vcf[VcfColumn::alt];
  if (alt.empty() || alt.find(',') != std::string_view::npos) {
    return std::nullopt;
  }
  if (alt.find_first_of("[]") != std::string_view::npos) {
    return breakend_allele(alt, vcf.position());
  }
  if (alt.starts_with('<') && alt.ends_with('>')) {
    return symbolic_allele(alt.substr(1, alt.size() - 2), vcf);
  }
  if (alt.find_first_of(".*") != std::string_view::npos) {
    return std::nullopt;
  }
  // Without a reference sequence, some callers write N for both alleles.
  if (const auto type = vcf.info("SVTYPE"); type && ref.size() <= 1 && alt.size() == 1) {
    return symbolic_allele(*type, vcf);
  }
  return spelt_allele(ref, alt, vcf);
}

}  // namespace rescaf
