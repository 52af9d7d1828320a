#include "formats/tables/write_index.hpp"

#include <htslib/tbx.h>

#include <bit>

#include "rescaf/error.hpp"
#include "support/messages.hpp"

namespace rescaf {

void request_index(OutputFile& table, IndexFormat kind, Position largest_end, int header_lines) {
  if (kind == IndexFormat::none) {
    return;
  }
  constexpr int tabix_bits = 29;
  const auto bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(largest_end)));
  const bool is_csi = bits > tabix_bits || kind == IndexFormat::csi;
  const auto build = [=, name = table.name()](const std::string& file, const std::string& index,
                                              int threads) {
    if (bits > 33) {
      fail(name, "positions of 2^33 and more cannot be indexed; leave out --index");
    }
    tbx_conf_t columns = tbx_conf_bed;
    columns.line_skip = header_lines;
    // The usual bins of 2^14 bases reach 2^32, and the next size 2^33.
    const int csi_bin_bits = bits > 32 ? 15 : 14;
    if (tbx_index_build3(file.c_str(), index.c_str(), is_csi ? csi_bin_bits : 0,
                         threads > 1 ? threads : 0, &columns) != 0) {
      fail(name, "cannot write the index; the rows must be sorted, and the disk must have room");
    }
  };
  table.index_with({is_csi ? ".csi" : ".tbi", is_csi ? ".tbi" : ".csi", build});
}

std::vector<std::string> with_index_paths(const std::string& path, IndexFormat kind) {
  return kind != IndexFormat::none ? std::vector{path, path + ".tbi", path + ".csi"}
                                   : std::vector{path};
}

void check_indexable(const std::string& path, IndexFormat kind) {
  std::error_code ignored;
  if (kind != IndexFormat::none &&
      (!names_compressed_file(path) || is_other(std::filesystem::status(path, ignored)))) {
    throw UsageError("--index needs an output file whose name ends in .gz");
  }
}

}  // namespace rescaf
