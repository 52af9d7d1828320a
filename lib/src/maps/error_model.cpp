#include "rescaf/error_model.hpp"

#include <fmt/format.h>

#include <array>

namespace rescaf {

std::span<const ErrorParameter> error_parameters() {
  using Model = ErrorModel;
  using Known = KnownErrors;
  static constexpr auto parameters = std::to_array<ErrorParameter>({
      {"--scale", "Measured length over true length", &Model::scale, &Known::scale, 0.5, 2},
      {"--stretch-sd", "How that varies between molecules", &Model::stretch_sd, &Known::stretch_sd,
       0.001, 0.15},
      {"--label-error", "Error of a label's position, in bp", &Model::label_error,
       &Known::label_error, 10, 2000},
      {"--sizing-error", "Error of an interval of 1 kb, in bp", &Model::sizing_error,
       &Known::sizing_error, 0, 1500},
      {"--relative-error", "Error of an interval, as a share", &Model::relative_error,
       &Known::relative_error, 0, 0.2},
      {"--outlier-rate", "Share of intervals with thrice the error", &Model::outlier_rate,
       &Known::outlier_rate, 0.001, 0.4},
      {"--miss-rate", "Share of sites without a label", &Model::miss_rate, &Known::miss_rate, 0.001,
       0.6},
      {"--false-rate", "False labels per 100 kb", &Model::false_rate, &Known::false_rate, 0.01, 15},
      {"--indel-rate", "Share of intervals with an indel", &Model::indel_rate, &Known::indel_rate,
       0.0001, 0.1},
      {"--clip-rate", "Share of molecule ends from elsewhere", &Model::clip_rate, &Known::clip_rate,
       0.01, 0.5},
      {"--resolution", "Sites this close give one label, in bp", &Model::resolution,
       &Known::resolution, 100, 5000},
      {"--share", "Share of molecules from this reference", &Model::share, &Known::share, 0.0001,
       1},
  });
  return parameters;
}

std::string as_options(const ErrorModel& model) {
  std::string options;
  for (const ErrorParameter& parameter : error_parameters()) {
    options += fmt::format("{}{} {}", options.empty() ? "" : " ", parameter.option,
                           model.*parameter.value);
  }
  return options;
}

}  // namespace rescaf
