#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace rescaf {

// NOLINTBEGIN(readability-magic-numbers)
/// How a run's molecules differ from the reference. The defaults suit a good Bionano run.
struct ErrorModel {
  double scale = 1;               ///< Measured length over true length.
  double stretch_sd = 0.02;       ///< How that varies between molecules, as a share.
  double label_error = 130;       ///< Standard deviation of a label's position, in bp.
  double sizing_error = 90;       ///< That of an interval of 1 kb; it grows with the square root.
  double relative_error = 0.015;  ///< That of an interval, as a share of it.
  double outlier_rate = 0.04;     ///< The share of intervals with three times those errors.
  double miss_rate = 0.1;         ///< The share of sites without a label.
  double false_rate = 1.2;        ///< Labels without a site, per 100 kb.
  double indel_rate = 0.01;       ///< The share of intervals that hold an indel.
  double clip_rate = 0.05;        ///< The share of molecule ends that belong elsewhere.
  double resolution = 1300;       ///< Sites this close give one label half of the time, in bp.
  double share = 0.9;             ///< Of the molecules, those that come from this reference.
};
// NOLINTEND(readability-magic-numbers)

/// What is known of an ErrorModel. The rest is learnt.
struct KnownErrors {
  std::optional<double> scale, stretch_sd, label_error, sizing_error, relative_error, outlier_rate,
      miss_rate, false_rate, indel_rate, clip_rate, resolution, share;

  bool operator==(const KnownErrors&) const = default;
};

struct ErrorParameter {
  std::string_view option;
  std::string_view meaning;
  double ErrorModel::* value;
  std::optional<double> KnownErrors::* known;
  double least;
  double most;
};

std::span<const ErrorParameter> error_parameters();

/// The options that give this model, exactly.
std::string as_options(const ErrorModel& model);

}  // namespace rescaf
