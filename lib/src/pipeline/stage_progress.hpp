#pragma once

#include <string_view>

#include "support/for_each.hpp"

namespace rescaf {

/// A StageLoop on all threads, which logs the stage and draws its bar.
ForEach with_progress(std::string_view stage);

}  // namespace rescaf
