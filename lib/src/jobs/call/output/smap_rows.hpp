#pragma once

#include <span>
#include <string>

#include "io/output/output_file.hpp"
#include "jobs/call/output/records.hpp"
#include "jobs/place/output/map_ids.hpp"
#include "jobs/place/output/xmap_entries.hpp"
#include "rescaf/jobs/call.hpp"

namespace rescaf {

/// What an SMAP refers to.
struct SmapContext {
  const call::Genome* genome;
  std::span<const ReferenceMap> maps;
  const MapIds* ids;
  const XmapEntries* entries;
};

/// Of the calls that pass, as SMAP 0.9 has no column for a filter.
void write_smap(std::span<const CallRecord> records, const SmapContext& context, OutputFile& out);

/// The key that may be written beside the SMAP. It is empty if the job has a key, or no such file.
std::string smap_key_path(const CallJob& job);

/// If the contigs' names are no numbers, writes which number each has got, and warns of that.
void write_smap_key(const CallJob& job, const SiteCatalog& catalog, const SmapContext& context,
                    Outputs& outputs);

}  // namespace rescaf
