#include "report/molecules/verdict.hpp"

#include <fmt/format.h>

#include "place/run_checks.hpp"
#include "support/messages.hpp"

namespace rescaf {

std::optional<std::string> foreign_advice(std::uint64_t placed, std::uint64_t misfits) {
  if (2 * misfits <= placed) {
    return std::nullopt;
  }
  return fmt::format(
      "{} with {} labels or more fit nowhere. Check for foreign DNA, and for parts "
      "that the reference lacks.",
      counted(misfits, "molecule"), min_labels_to_expect_place);
}

std::optional<std::string> poor_labelling_advice(const ErrorModel& errors) {
  // Labelling is poor above this fraction of missed sites, or this many false labels per 100 kb.
  // Both are chosen as over twice those of a usual run.
  constexpr double poor_miss_rate = 0.25;
  constexpr double poor_false_rate = 4;
  if (errors.miss_rate <= poor_miss_rate && errors.false_rate <= poor_false_rate) {
    return std::nullopt;
  }
  return fmt::format(
      "The labelling is poor: {:.0f}% of the sites are missed, and {:.1f} labels per 100 kb are "
      "false.",
      100 * errors.miss_rate, errors.false_rate);
}

std::optional<std::string> repeat_advice(double repeated_fraction) {
  if (repeated_fraction <= max_repeated_fraction) {
    return std::nullopt;
  }
  return fmt::format(
      "{:.1f}% of the placed molecules were given before, and do not count in the depth. Check "
      "that "
      "no run is given twice, in place of another.",
      100 * repeated_fraction);
}

std::optional<std::string> drift_advice(bool has_scale_changed, bool has_share_changed) {
  if (!has_scale_changed && !has_share_changed) {
    return std::nullopt;
  }
  return fmt::format(
      "The {} changes during the run, so one error model does not fit all of it. The log says "
      "where. "
      "Check each flow cell on its own.",
      has_scale_changed ? "scale" : "share of the molecules that is placed");
}

std::vector<std::string> advise(const MoleculeRun& run) {
  if (run.molecules() == 0) {
    return {run.knows_unplaced
                ? "There are no molecules. Check the input."
                : "No molecule is placed. Check the input, the enzyme and the reference."};
  }
  if (have_hardly_any_labels(run.too_few_labels, run.molecules())) {
    return {fmt::format(
        "Hardly any molecule has {} labels, so their file may have been misread. Check its format "
        "and the label channel.",
        min_labels)};
  }
  const std::uint64_t should_fit = run.placed() + run.long_unplaced;
  if (do_few_fit(run.placed(), run.placed(), should_fit) ||
      (run.errors && has_very_many_errors(*run.errors))) {
    return {std::string(misfit_advice)};
  }
  std::vector<std::string> advice;
  if (const auto foreign = foreign_advice(run.placed(), run.long_unplaced)) {
    advice.push_back(*foreign);
  }
  if (const std::uint64_t others = run.molecules() - run.long_unplaced;
      2 * run.confident.total() < others) {
    advice.push_back(
        fmt::format("Only {} of the {}molecules have a sure place. They may be too short for this "
                    "reference (their median is {} kb), or lie in repeats.",
                    percent(run.confident.total(), run.molecules()),
                    run.knows_unplaced ? "" : "placed ", run.kilobases.quantile(0.5)));
  }
  for (const auto& fault : {run.errors ? poor_labelling_advice(*run.errors) : std::nullopt,
                            repeat_advice(run.repeated.value()),
                            drift_advice(run.has_scale_changed(), run.has_share_changed)}) {
    if (fault) {
      advice.push_back(*fault);
    }
  }
  return advice;
}

}  // namespace rescaf
