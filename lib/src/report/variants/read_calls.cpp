#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "formats/results/variants/joint_lines.hpp"
#include "formats/results/variants/vcf_reader.hpp"
#include "formats/tables/coordinate.hpp"
#include "report/variants/call_set.hpp"
#include "support/messages.hpp"
#include "support/percent_encoding.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

call::DiploidCopies diploid_copies(const ReportedGenotype& genotype) {
  const std::string_view text = genotype.text;
  if (text.size() != 3 || text[2] == '.') {
    return std::nullopt;
  }
  return static_cast<int>(std::ranges::count(text, '1'));
}

void count_inheritance(const ReportedCall& call, ReportedFamily& family) {
  const auto copies_in = [&](std::optional<std::size_t> sample) {
    return sample ? diploid_copies(call.genotypes[*sample]) : std::nullopt;
  };
  const auto& [child, father, mother] = family.members;
  family.counts.add(copies_in(child), copies_in(father), copies_in(mother));
}

class CallReader {
 public:
  explicit CallReader(TextInput vcf) : vcf_(std::move(vcf)) {}

  CallSet read() && {
    for (const auto& [name, length] : vcf_.contigs()) {
      set_.contig_to(name, number(length).value_or(0));
    }
    read_samples();
    std::ranges::for_each(vcf_.own_lines(), [&](std::string_view line) { read_own_line(line); });
    while (vcf_.next()) {
      // A dropped candidate is no call, so --all-candidates changes no report.
      if (!vcf_.info(dropped_flag)) {
        read_record();
      }
    }
    std::ranges::stable_sort(set_.calls, std::greater{}, [](const ReportedCall& call) {
      return std::tuple(call.passes(), call.is_new(), call.has_genes(),
                        call.contig != call.end_contig, call.size);
    });
    return std::move(set_);
  }

 private:
  void read_samples() {
    std::vector<std::string> names = vcf_.samples();
    set_.sample_columns = names.size();
    set_.is_joint =
        !names.empty() && std::ranges::any_of(vcf_.own_lines(), [](std::string_view line) {
          return line.starts_with(joint_lines::genotypes);
        });
    names.resize(set_.is_joint ? names.size() : 1);
    for (std::string& name : names) {
      set_.samples.push_back({std::move(name), std::nullopt, false, {}});
    }
  }

  [[nodiscard]] std::optional<std::size_t> sample_named(std::string_view encoded) const {
    const auto found =
        std::ranges::find(set_.samples, percent_decoded(encoded), &ReportedSample::name);
    return encoded == "." || found == set_.samples.end() || !set_.is_joint
               ? std::nullopt
               : std::optional<std::size_t>(found - set_.samples.begin());
  }

  void read_own_line(std::string_view line) {
    if (skip_prefix(line, joint_lines::family)) {
      if (const auto child = sample_named(take_word(line))) {
        set_.families.push_back(
            {{*child, sample_named(take_word(line)), sample_named(take_word(line))}, {}});
      }
    } else if (skip_prefix(line, joint_lines::normal)) {
      for (ReportedSample& sample : set_.samples) {
        sample.is_tumour = sample.name != percent_decoded(line);
      }
    } else if (skip_prefix(line, joint_lines::genotypes)) {
      set_.is_given = line == "given";
    } else if (line.starts_with(joint_lines::part) || line.starts_with(joint_lines::region)) {
      set_.is_partial = true;
    } else if (set_.samples.size() == set_.sample_columns) {
      for (ReportedSample& sample : set_.samples) {
        sample.run = sample.run ? sample.run : call_run_in(line, sample.name);
        ReportedCopies& own = sample.copies;
        own.run = own.run ? own.run : copy_number_run_in(line, sample.name);
        own.sex = own.sex ? own.sex : sex_in_line(line, sample.name);
      }
    }
  }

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

  [[nodiscard]] std::vector<std::string> info_names(const char* key) const {
    std::vector<std::string> names;
    for (std::string_view rest = info(key); !rest.empty();) {
      names.push_back(percent_decoded(take_until(rest, ',')));
    }
    return names;
  }

  [[nodiscard]] ReportedGenotype read_genotype(std::size_t sample) const {
    ReportedGenotype genotype{std::string(vcf_.sample("GT", sample)), std::nullopt};
    const std::string_view cells = vcf_.sample("CF", sample);
    const bool is_mosaic_change = info("SVTYPE") == copy_kind && cells.starts_with("0.");
    if (!genotype.text.empty() &&
        (set_.is_joint ? is_mosaic_change || vcf_.sample("MOS", sample) == "1"
                       : vcf_.info("MOSAIC").has_value())) {
      genotype.text = mosaic_genotype;
    }
    if (std::string_view rest = vcf_.sample("AD", sample);
        rest.find(',') != std::string_view::npos) {
      const Position without = number(take_until(rest, ',')).value_or(0);
      genotype.molecules = {without, number(rest).value_or(0)};
    }
    return genotype;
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
    if (awaited_.erase(std::string(vcf_[VcfColumn::id])) > 0) {
      return false;
    }
    awaited_.emplace(info("MATEID"));
    return true;
  }

  void read_record() {
    ReportedCall call;
    call.kind = info("SVTYPE");
    if (call.kind.empty() || vcf_[VcfColumn::alt].empty()) {
      ++set_.other_records;
      return;
    }
    call.start = vcf_.position();
    call.id =
        call_name(vcf_[VcfColumn::id], vcf_[VcfColumn::chrom], call.start, call.is_breakend());
    call.end = std::max(number(info("END")).value_or(0), call.start);
    call.contig = call.end_contig = set_.contig_to(vcf_[VcfColumn::chrom], call.end);
    call.size = number(info("SVLEN")).value_or(call.end - call.start);
    call.quality = vcf_[VcfColumn::qual];
    call.filter = vcf_[VcfColumn::filter];
    for (std::size_t sample = 0; sample < set_.samples.size(); ++sample) {
      call.genotypes.push_back(read_genotype(sample));
    }
    call.de_novo_in = info_names("DENOVO_IN");
    call.somatic_in = info_names("SOMATIC_IN");
    call.genes = info_names("GENES");
    call.is_on_circle = vcf_.info("CIRCULAR").has_value();
    call.fusions = info_names("FUSION");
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
    add_call(std::move(call));
  }

  void add_call(ReportedCall call) {
    if (set_.is_given && !vcf_.info("AMPLIFIED") &&
        std::ranges::none_of(call.genotypes, &ReportedGenotype::is_carrier)) {
      ++set_.absent_records;
      return;
    }
    for (ReportedFamily& family : set_.families) {
      if (call.passes() && !call.is_copy_change()) {
        count_inheritance(call, family);
      }
    }
    set_.calls.push_back(std::move(call));
  }

  VcfReader vcf_;
  CallSet set_;

  std::set<std::string> awaited_;  ///< The second breakends of pairs.
};

}  // namespace

CallSet read_calls(TextInput vcf) {
  return CallReader(std::move(vcf)).read();
}

}  // namespace rescaf
