#pragma once

#include <cstdint>
#include <string>

#include "io/text_input.hpp"

namespace rescaf {

/// An empty BED does not say what it is.
enum class ResultKind : std::uint8_t {
  empty,
  mapping,
  placements,
  xmap,
  layout,
  variants,
  maps,
  repeats
};

/// A BCF comes as VCF.
TextInput open_result(const std::string& path, int threads);

/// Throws Error for a file of rescaf that only goes with another.
ResultKind kind_of_result(TextInput& text);

}  // namespace rescaf
