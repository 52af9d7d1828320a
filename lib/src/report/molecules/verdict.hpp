#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/molecules/run.hpp"

namespace rescaf {

inline constexpr std::string_view misfit_advice =
    "Few molecules fit, or only with very many errors. Check the enzyme, the label channel and the "
    "reference.";

/// By the molecules that should fit: those that do, and those that do not.
std::optional<std::string> foreign_advice(std::uint64_t placed, std::uint64_t misfits);
std::optional<std::string> poor_labelling_advice(const ErrorModel& errors);
std::optional<std::string> repeat_advice(double repeated_fraction);
std::optional<std::string> drift_advice(bool has_scale_changed, bool has_share_changed);

/// What looks wrong with a run, in plain text.
std::vector<std::string> advise(const MoleculeRun& run);

}  // namespace rescaf
