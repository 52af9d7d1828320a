#include "formats/open_source.hpp"

#include "formats/alignments/alignments.hpp"
#include "formats/bionano/bnx.hpp"
#include "formats/bionano/cmap.hpp"
#include "formats/bionano/xmap/xmap.hpp"
#include "formats/maps/label_table.hpp"
#include "formats/maps/listed_maps.hpp"
#include "formats/maps/map_sites.hpp"
#include "formats/maps/rmap.hpp"
#include "formats/tables/bed.hpp"
#include "formats/tables/gff.hpp"
#include "formats/tables/juicer.hpp"
#include "formats/tables/layout/table_kind.hpp"
#include "formats/tables/tabix.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {

std::unique_ptr<FragmentSource> open_fragments(const std::string& path,
                                               const FragmentReading& reading,
                                               const ContigFilter& filter, int threads) {
  InputFile file(path);
  if (holds_alignments(file)) {
    return read_alignments(std::move(file), reading.alignments, reading.clipped_end, filter,
                           threads);
  }
  if (reading.alignments != AlignmentFilter{}) {
    log::warn(
        "--min-mapq, --min-clip and --exclude-flags have no effect: {} is not SAM, BAM or CRAM",
        file.name());
  }
  if (auto rows = filter.is_limited() ? read_through_tabix(file, filter) : nullptr) {
    return read_bed(TextInput(std::move(rows), file.name() + " (selected contigs)"));
  }
  TextInput text(std::move(file), threads);
  const Format format = recognise(text);
  if (format == Format::xmap) {
    if (reading.query_cmap.empty()) {
      fail(text.name(), "an XMAP holds no labels itself; pass its query map as --query-cmap");
    }
    return read_xmap(std::move(text), TextInput(InputFile(reading.query_cmap)),
                     MapNames(reading.key), reading.stretch, reading.channel);
  }
  if (format != Format::table) {
    refuse_format(text.name(), format, "a file of fragments");
  }
  if (!reading.query_cmap.empty()) {
    log::warn("--query-cmap has no effect: {} is not an XMAP", text.name());
  }
  return read_bed(std::move(text));
}

std::unique_ptr<FragmentSource> open_sites(const std::string& path, const SiteReading& reading,
                                           int threads) {
  InputFile file(path);
  if (holds_alignments(file)) {
    refuse_format(file.name(), Format::alignments, "a file of sites");
  }
  TextInput text(std::move(file), threads);
  const Format format = recognise(text);
  if (format == Format::cmap) {
    return read_cmap_sites(std::move(text), MapNames(reading.key), reading.channel,
                           reading.is_guide);
  }
  if (format == Format::bnx && reading.is_guide) {
    fail(text.name(), fmt::format("these are raw molecules, but {}", how_to_get_maps));
  }
  if (is_listed_maps(format)) {
    return as_sites(open_maps(std::move(text), format, {}), MapNames(reading.key));
  }
  if (format == Format::gff) {
    return read_gff(std::move(text));
  }
  if (format == Format::juicer || (format == Format::table && resembles_juicer(text.peek()))) {
    return read_juicer_sites(std::move(text));
  }
  if (format != Format::table) {
    refuse_format(text.name(), format, "a file of sites");
  }
  return read_bed(std::move(text));
}

std::unique_ptr<MoleculeSource> open_maps(TextInput text, Format format,
                                          const ChannelChoice& channel) {
  switch (format) {
    case Format::bnx:
      return read_bnx(std::move(text), channel);
    case Format::cmap:
      return read_cmap_molecules(std::move(text), channel);
    case Format::rmaps:
      return read_rmaps(std::move(text));
    case Format::fragment_lists:
      return read_fragment_lists(std::move(text));
    case Format::position_lists:
      return read_position_lists(std::move(text));
    default:
      return read_label_table(std::move(text));
  }
}

}  // namespace rescaf
