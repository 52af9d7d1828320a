#pragma once

#include <string_view>

namespace rescaf::cli {

/// The error for a lack of memory, with the advice that suits the subcommand.
std::string_view out_of_memory();

/// Makes every way of dying remove unfinished outputs, and tunes the allocator.
void prepare_process(std::string_view subcommand);

}  // namespace rescaf::cli
