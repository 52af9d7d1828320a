#pragma once

#include <string_view>

#include "support/for_each.hpp"

namespace rescaf {

/// A StageLoop on all threads, which draws the bar of a stage. Its name must outlive the loop.
ForEach with_bar(std::string_view stage);

/// The same, and it logs the stage.
ForEach with_progress(std::string_view stage);

}  // namespace rescaf
