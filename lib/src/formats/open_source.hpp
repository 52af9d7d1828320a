#pragma once

#include <memory>
#include <string>

#include "formats/bionano/cmap.hpp"
#include "formats/contig_filter.hpp"
#include "formats/format.hpp"
#include "formats/fragment_source.hpp"

// These choose the reader by the file's content.
namespace rescaf {

struct FragmentReading {
  AlignmentFilter alignments;
  Anchor clipped_end = Anchor::five_prime;
  std::string query_cmap;
  std::string key;
  LabelProjection stretch = LabelProjection::local;
  int channel = default_channel;
};

struct SiteReading {
  std::string key;
  ChannelChoice channel;
  bool is_guide = false;  ///< Consensus maps for scaffolding, whose support is read too.
};

inline constexpr std::string_view how_to_get_maps =
    "scaffolding needs consensus maps. Make them with `rescaf assemble`, or give the "
    "EXP_REFINEFINAL1.cmap of a Bionano assembly";

/// The source may yield contigs that are not wanted.
std::unique_ptr<FragmentSource> open_fragments(const std::string& path,
                                               const FragmentReading& reading,
                                               const ContigFilter& filter, int threads);

std::unique_ptr<FragmentSource> open_sites(const std::string& path, const SiteReading& reading,
                                           int threads);

/// For a format that `may_be_maps`.
std::unique_ptr<MoleculeSource> open_maps(TextInput text, Format format,
                                          const ChannelChoice& channel);

}  // namespace rescaf
