#pragma once

#include <cstddef>
#include <functional>

namespace rescaf {

/// Calls a function with each number below a count, in any order and on any threads.
using ForEach =
    std::function<void(std::size_t count, const std::function<void(std::size_t)>& work)>;

}  // namespace rescaf
