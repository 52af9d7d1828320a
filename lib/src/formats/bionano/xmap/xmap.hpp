#pragma once

#include <memory>

#include "formats/bionano/map_names.hpp"
#include "formats/fragment_source.hpp"

namespace rescaf {

/// The query labels within each alignment, placed on the reference, and named `aln` plus its id.
std::unique_ptr<FragmentSource> read_xmap(TextInput alignments, TextInput query_cmap,
                                          MapNames names, LabelProjection stretch, int channel);

}  // namespace rescaf
