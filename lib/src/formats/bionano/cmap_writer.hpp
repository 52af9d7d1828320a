#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/output/output_file.hpp"
#include "rescaf/enzyme.hpp"

namespace rescaf {

/// A key says which contig each map id stands for.
inline constexpr std::string_view key_header = "CompntId\tCompntName\tCompntLength\n";
std::string key_row(std::int64_t id, std::string_view contig, Position length);

/// The header of a CMAP with labels in one channel. A file that is written as a stream cannot count
/// its maps.
std::string cmap_header(std::span<const Enzyme> enzymes, std::int64_t channel,
                        std::optional<std::size_t> map_count);

/// The two parts of that header, for a file with further lines or columns.
std::string cmap_preamble(std::string_view motifs, std::int64_t channel,
                          std::optional<std::size_t> map_count);
std::string cmap_column_lines(std::string_view more_names = {}, std::string_view more_types = {});

/// `labels` are written as they are, to a tenth of a base.
void append_cmap_rows(std::int64_t id, double length, std::span<const double> labels,
                      std::int64_t channel, std::string& out);

/// Writes a reference as a CMAP, and the key that names its maps.
class CmapWriter {
 public:
  CmapWriter(OutputFile& maps, OutputFile& key, std::span<const Enzyme> enzymes,
             std::int64_t channel, std::size_t map_count);

  void add_map(std::int64_t id, std::string_view contig, Position length,
               std::span<const Position> sites);

 private:
  OutputFile* maps_;
  OutputFile* key_;
  std::int64_t channel_;
};

}  // namespace rescaf
