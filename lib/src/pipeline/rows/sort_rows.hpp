#pragma once

#include "pipeline/rows/fragment_store.hpp"

namespace rescaf {

/// The same rows, by contig in order of first appearance, then by start, then as they came.
std::unique_ptr<FragmentStore> sort_rows(const FragmentStore& store, const std::string& temp_dir);

}  // namespace rescaf
