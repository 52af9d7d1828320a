#include "formats/bionano/cmap_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

#include "formats/bionano/bionano_table.hpp"

namespace rescaf {

std::string cmap_preamble(std::string_view motifs, std::int64_t channel,
                          std::optional<std::size_t> map_count) {
  std::string header = fmt::format("# CMAP File Version:\t0.1\n# Label Channels:\t{}\n", channel);
  // Bionano has one digit for a channel, and a line for each.
  constexpr std::int64_t most_channels = 9;
  for (std::int64_t other = 1; other < std::min(channel, most_channels); ++other) {
    header += fmt::format("# Nickase Recognition Site {}:\tunknown\n", other);
  }
  return fmt::format("{}# Nickase Recognition Site {}:\t{}\n{}", header, channel,
                     motifs.empty() ? "unknown" : motifs,
                     map_count ? fmt::format("# Number of Consensus Maps:\t{}\n", *map_count) : "");
}

std::string cmap_column_lines(std::string_view more_names, std::string_view more_types) {
  return fmt::format("#h {}{}\n#f int\tfloat\tint\tint\tint\tfloat\tfloat\tint\tint{}\n",
                     cmap_columns, more_names, more_types);
}

std::string cmap_header(std::span<const Enzyme> enzymes, std::int64_t channel,
                        std::optional<std::size_t> map_count) {
  const std::vector<std::string> motifs = motifs_of(enzymes);
  return cmap_preamble(fmt::format("{}", fmt::join(motifs, ",")), channel, map_count) +
         cmap_column_lines();
}

void append_cmap_rows(std::int64_t id, double length, std::span<const double> labels,
                      std::int64_t channel, std::string& out) {
  const std::string map = fmt::format("{}\t{:.1f}\t{}", id, length, labels.size());
  const auto to = std::back_inserter(out);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    fmt::format_to(to, "{}\t{}\t{}\t{:.1f}\t1.0\t1\t1\n", map, i + 1, channel, labels[i]);
  }
  fmt::format_to(to, "{}\t{}\t0\t{:.1f}\t0.0\t1\t0\n", map, labels.size() + 1, length);
}

std::string key_row(std::int64_t id, std::string_view contig, Position length) {
  return fmt::format("{}\t{}\t{}\n", id, contig, length);
}

CmapWriter::CmapWriter(OutputFile& maps, OutputFile& key, std::span<const Enzyme> enzymes,
                       std::int64_t channel, std::size_t map_count)
    : maps_(&maps), key_(&key), channel_(channel) {
  maps.write(cmap_header(enzymes, channel, map_count));
  key.write(key_header);
}

void CmapWriter::add_map(std::int64_t id, std::string_view contig, Position length,
                         std::span<const Position> sites) {
  key_->write(key_row(id, contig, length));
  std::vector<double> labels(sites.size());
  std::ranges::transform(sites, labels.begin(),
                         [](Position site) { return static_cast<double>(site + 1); });
  std::string rows;
  append_cmap_rows(id, static_cast<double>(length), labels, channel_, rows);
  maps_->write(rows);
}

}  // namespace rescaf
