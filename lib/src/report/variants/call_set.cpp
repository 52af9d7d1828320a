#include "report/variants/call_set.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>

#include "formats/results/variants/vcf_file.hpp"
#include "report/markup.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {

std::uint32_t CallSet::contig_to(std::string_view name, Position end) {
  const std::uint32_t id = contig_names.intern(name);
  lengths.resize(contig_names.size());
  lengths[id] = std::max(lengths[id], end);
  return id;
}

std::optional<std::uint32_t> CallSet::find_contig(std::string_view name) const {
  if (const auto found = contig_names.find(as_vcf_name(name))) {
    return found;
  }
  // Up to version 0.3, a % in a name was encoded too.
  std::string encoded;
  for (const char letter : name) {
    encoded += letter == '%' ? "%25" : std::string(1, letter);
  }
  return contig_names.find(as_vcf_name(encoded));
}

bool CallSet::has_foreign_segments() const {
  return has_copy_number && std::ranges::any_of(samples, &ReportedSample::has_foreign_segments);
}

bool ReportedSample::has_foreign_segments() const {
  if (!run || run->copy_sum == 0) {
    return false;
  }
  CopyNumberSum sum;
  for (const CopySegment& segment : copies.segments) {
    sum.add(segment.start, segment.end, segment.estimate);
  }
  return sum.value() != run->copy_sum;
}

std::string CallSet::place_of(const ReportedCall& call) const {
  const auto locus = [&](std::uint32_t contig, Position at) {
    return fmt::format("{}:{}", escape(contig_names[contig], 30),
                       with_commas(static_cast<std::uint64_t>(at)));
  };
  return call.is_breakend() ? fmt::format("{}\u00a0→\u00a0{}", locus(call.contig, call.start),
                                          locus(call.end_contig, call.end))
                            : locus(call.contig, call.start);
}

std::string origin_text(const ReportedCall& call) {
  std::vector<std::string> parts;
  for (const auto& [word, samples] :
       {std::pair("new", &call.de_novo_in), {"somatic", &call.somatic_in}}) {
    if (!samples->empty()) {
      parts.push_back(
          fmt::format("{} in {}", word, escape(fmt::to_string(fmt::join(*samples, ", ")))));
    }
  }
  return fmt::to_string(fmt::join(parts, "; "));
}

std::string size_text(Position size) {
  const auto bases = static_cast<double>(size);
  if (bases < 1e3) {
    return fmt::format("{}\u00a0bp", size);
  }
  return bases < 1e6 ? fmt::format("{:.1f}\u00a0kb", bases / 1e3)
                     : fmt::format("{:.2f}\u00a0Mb", bases / 1e6);
}

}  // namespace rescaf
