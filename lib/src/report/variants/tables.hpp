#pragma once

#include <string>

#include "report/variants/call_set.hpp"

// The tables of the chapter on variants. Each is empty if it has nothing to list.
namespace rescaf {

/// The calls that pass, by kind and size.
std::string size_table(const CallSet& set);

/// The first calls, in about `most_bytes` at most.
std::string call_table(const CallSet& set, std::size_t most_bytes);

/// A row for each of several samples.
std::string sample_table(const CallSet& set);

}  // namespace rescaf
