#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace rescaf {

/// Calls a function with each number below a count, in any order and on any threads.
using ForEach =
    std::function<void(std::size_t count, const std::function<void(std::size_t)>& work)>;

/// Gives the ForEach of a stage, which it may show the progress of under this name.
using StageLoop = std::function<ForEach(std::string_view stage)>;

}  // namespace rescaf
