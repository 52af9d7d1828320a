#pragma once

#include <string>
#include <vector>

#include "io/output/output_file.hpp"
#include "rescaf/files.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// Has a sorted table with BED's first three columns indexed once it is finished.
void request_index(OutputFile& table, IndexFormat kind, Position largest_end, int header_lines);

/// An output's path, with the paths that its index may take if it has one.
std::vector<std::string> with_index_paths(const std::string& path, IndexFormat kind);

/// Throws UsageError unless an output of this name can have this index.
void check_indexable(const std::string& path, IndexFormat kind);

}  // namespace rescaf
