#include "report/variants/call_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/results/variants/vcf_file.hpp"
#include "formats/results/variants/vcf_reader.hpp"
#include "formats/tables/coordinate.hpp"
#include "report/markup.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

class CallReader {
 public:
  explicit CallReader(TextInput vcf) : vcf_(std::move(vcf)) {}

  CallSet read() && {
    for (const auto& [name, length] : vcf_.contigs()) {
      set_.contig_to(name, number(length).value_or(0));
    }
    set_.samples = vcf_.samples().size();
    for (const std::string& line : vcf_.own_lines()) {
      if (!set_.run && set_.samples == 1) {
        set_.run = call_run_in(line, vcf_.samples().front());
      }
    }
    while (vcf_.next()) {
      // A dropped candidate is no call, so --all-candidates changes no report.
      if (!vcf_.info(dropped_flag)) {
        read_record();
      }
    }
    std::ranges::stable_sort(set_.calls, std::greater{}, [](const ReportedCall& call) {
      return std::tuple(call.passes(), call.contig != call.end_contig, call.size);
    });
    return std::move(set_);
  }

 private:
  /// Without its sign; the first of a list.
  [[nodiscard]] std::optional<Position> number(std::string_view text) const {
    text = take_until(text, ',');
    skip_prefix(text, "-");
    if (text.empty() || text == ".") {
      return std::nullopt;
    }
    const Coordinate parsed = parse_coordinate(text);
    if (parsed.fault != Coordinate::Fault::none) {
      vcf_.fail(fmt::format("{} is no count or position", quote(text)));
    }
    return parsed.value;
  }

  [[nodiscard]] std::string_view info(const char* key) const { return vcf_.info(key).value_or(""); }

  void read_sample(ReportedCall& call) const {
    call.genotype = vcf_.sample("GT");
    if (!call.genotype.empty() && vcf_.info("MOSAIC")) {
      call.genotype = mosaic_genotype;
    }
    const std::string_view depths = vcf_.sample("AD");
    if (std::string_view rest = depths; rest.find(',') != std::string_view::npos) {
      const Position without = number(take_until(rest, ',')).value_or(0);
      call.molecules = {without, number(rest).value_or(0)};
    }
  }

  /// Says whether it is the first of its pair.
  bool read_mate(ReportedCall& call) {
    std::string_view mate = vcf_[VcfColumn::alt];
    mate.remove_prefix(std::min(mate.find_first_of("[]"), mate.size() - 1) + 1);
    mate = mate.substr(0, mate.find_first_of("[]"));
    if (const std::size_t colon = mate.rfind(':'); colon != std::string_view::npos) {
      call.end = number(mate.substr(colon + 1)).value_or(0);
      call.end_contig = set_.contig_to(mate.substr(0, colon), call.end);
      call.size = call.contig == call.end_contig ? std::abs(call.end - call.start) : 0;
    }
    if (awaited_.erase(call.id) > 0) {
      return false;
    }
    awaited_.emplace(info("MATEID"));
    if (call.id.ends_with("_1") || call.id.ends_with("_2")) {
      call.id.resize(call.id.size() - 2);
    }
    return true;
  }

  void read_record() {
    ReportedCall call;
    call.kind = info("SVTYPE");
    if (call.kind.empty() || vcf_[VcfColumn::alt].empty()) {
      ++set_.other_records;
      return;
    }
    call.id = vcf_[VcfColumn::id];
    call.start = vcf_.position();
    call.end = std::max(number(info("END")).value_or(0), call.start);
    call.contig = call.end_contig = set_.contig_to(vcf_[VcfColumn::chrom], call.end);
    call.size = number(info("SVLEN")).value_or(call.end - call.start);
    call.quality = vcf_[VcfColumn::qual];
    call.filter = vcf_[VcfColumn::filter];
    if (set_.samples > 0) {
      read_sample(call);
    }
    if (call.is_breakend() && !read_mate(call)) {
      return;
    }
    // The two pairs of breakends of an inverted duplication are one call.
    if (const std::string event(info("EVENT")); call.is_breakend() && vcf_.info(inverted_flag)) {
      if (call.id == event + std::string(foldback_suffix)) {
        return;
      }
      if (call.id == event && call.contig == call.end_contig) {
        call.kind = "DUP";
        std::tie(call.start, call.end) = std::minmax({call.start, call.end});
      }
    }
    set_.calls.push_back(std::move(call));
  }

  VcfReader vcf_;
  CallSet set_;

  std::set<std::string> awaited_;  ///< The second breakends of pairs.
};

}  // namespace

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
  if (!run || run->copy_sum == 0 || !segments) {
    return false;
  }
  CopyNumberSum sum;
  for (const CopySegment& segment : *segments) {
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

CallSet read_calls(TextInput vcf) {
  return CallReader(std::move(vcf)).read();
}

void read_copy_number(OwnTable table, CallSet& set) {
  enum : std::uint8_t { chrom, from, to, copies, quality, no_strand, estimate, ploidy };
  std::vector<CopySegment>& segments = set.segments.emplace();
  while (table.next(ploidy + 1)) {
    const auto contig = set.find_contig(table[chrom]);
    if (!contig) {
      table.fail(fmt::format("the VCF has no contig {}", quote(table[chrom])));
    }
    if (table.number(to) < table.number(from)) {
      table.fail("the row ends before it starts");
    }
    segments.push_back({set.contig_to(std::string(set.contig_names[*contig]), table.number(to)),
                        table.number(from), table.number(to), table.number(copies),
                        table.decimal(estimate), table.number(ploidy)});
  }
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
