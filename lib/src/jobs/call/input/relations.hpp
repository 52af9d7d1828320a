#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "call/origin/new_variants.hpp"
#include "formats/annotations/pedigree.hpp"
#include "rescaf/jobs/call.hpp"

namespace rescaf {

/// What --pedigree and --normal say of the samples, by their indices.
struct Relations {
  std::vector<call::Family> families;
  std::optional<std::size_t> normal;
  std::vector<Sex> sexes;
};

/// Throws Error if either option names none of the samples.
Relations relations_among(std::span<const std::string> samples, const CallJob& job);

}  // namespace rescaf
