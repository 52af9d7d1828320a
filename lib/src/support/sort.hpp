#pragma once

#include <cstdint>
#include <span>

#include "support/memory/buffer.hpp"

namespace rescaf {

void sort_integers(std::span<std::int64_t> values);

/// Sorts stably in place; `origin[i]` becomes the former index of `values[i]`.
void sort_with_origin(std::span<std::int64_t> values, Buffer<std::uint32_t>& origin);

}  // namespace rescaf
