#pragma once

#include <string>

#include "pipeline/sites/digest/fasta_digest.hpp"

namespace rescaf {

/// Scans a reference in parallel chunks and calls `on_contig` for each wanted contig, in order.
/// Returns the names and aliases of all its contigs, wanted or not.
NameTable digest_reference(const std::string& path, const ContigFilter& circular,
                           const Scanner& scanner, const ContigFilter& filter,
                           const OnContig& on_contig, const OnSequence& on_sequence = {});

/// The same for FASTA that is open already. `skipped` are the names that it lacks. `on_sequence`
/// sees all blocks in order.
NameTable digest_text(TextInput text, NameTable skipped, const ContigFilter& circular,
                      const Scanner& scanner, const ContigFilter& filter, const OnContig& on_contig,
                      const OnSequence& on_sequence);

}  // namespace rescaf
