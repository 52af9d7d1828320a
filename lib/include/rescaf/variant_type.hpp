#pragma once

#include <cstdint>

namespace rescaf {

enum class VariantType : std::uint8_t { deletion, insertion, duplication, inversion, breakend };

}  // namespace rescaf
