#pragma once

#include <optional>

#include "formats/annotations/cytobands.hpp"
#include "report/entry.hpp"
#include "report/variants/call_set.hpp"

namespace rescaf {

/// The table of evidence, if there is one, gives the figures of single calls.
Entry describe(const CallSet& set, std::optional<OwnTable> evidence, const Cytobands& bands,
               const Request& request);

}  // namespace rescaf
