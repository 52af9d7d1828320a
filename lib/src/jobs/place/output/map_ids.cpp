#include "jobs/place/output/map_ids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "formats/bionano/map_names.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {

MapIds::MapIds(const SiteCatalog& catalog, const std::string& key, bool molecules_are_numbered)
    : contigs_(catalog.contigs.size(), -1),
      contigs_are_names_(key.empty()),
      molecules_are_names_(molecules_are_numbered) {
  if (!key.empty()) {
    number_by_key(catalog, key);
    return;
  }
  for (std::size_t contig = 0; contig < contigs_.size(); ++contig) {
    contigs_[contig] = as_map_id(catalog.contig_names[contig]).value_or(-1);
  }
  if (std::ranges::count(contigs_, -1) > 0) {
    std::iota(contigs_.begin(), contigs_.end(), 1);
    contigs_are_names_ = false;
  }
}

void MapIds::number_by_key(const SiteCatalog& catalog, const std::string& key) {
  const MapNames names(key);
  for (const auto& [id, name] : names.by_id()) {
    if (const auto contig = catalog.contig_names.find(name)) {
      contigs_[*contig] = id;
    }
  }
  const std::int64_t first_free = names.by_id().empty() ? 1 : names.by_id().rbegin()->first + 1;
  Examples lacking;
  for (std::size_t contig = 0; contig < contigs_.size(); ++contig) {
    if (contigs_[contig] < 0) {
      contigs_[contig] = first_free + static_cast<std::int64_t>(lacking.count());
      lacking.add(catalog.contig_names[contig]);
    }
  }
  if (lacking.count() > 0) {
    const bool lacks_all = lacking.count() == contigs_.size();
    log::write(lacks_all ? log::Level::warning : log::Level::info,
               fmt::format("{} lacks {} ({}), which the XMAP numbers from {}{}", key,
                           counted(lacking.count(), "contig"), lacking.list(), first_free,
                           lacks_all ? "; check that it is the key of this reference" : ""));
  }
}

std::int64_t MapIds::of_molecule(std::string_view name, std::uint64_t number) const {
  if (!molecules_are_names_) {
    return static_cast<std::int64_t>(number + 1);
  }
  const auto id = as_map_id(name);
  if (!id) {
    throw Error(
        fmt::format("the molecule {} has no number for a name, as the first has and an XMAP needs; "
                    "rename it, or write BED or PAF",
                    quote(name)));
  }
  return *id;
}

}  // namespace rescaf
