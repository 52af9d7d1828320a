#include "jobs/call/input/excluded_regions.hpp"

#include <algorithm>

#include "formats/open_source.hpp"
#include "jobs/call/input/lenient_finder.hpp"
#include "support/log.hpp"

namespace rescaf {

ExcludedRegions::ExcludedRegions(const std::string& path) {
  if (path.empty()) {
    return;
  }
  const auto source = open_fragments(path, {}, ContigFilter(), 1);
  name_ = source->name();
  for (FragmentBatch batch; source->read(batch); batch.block.clear()) {
    source->parse(batch);
    for (const Row& row : batch.block.rows) {
      const std::uint32_t number = names_.intern(batch.block.contigs[row.contig]);
      by_name_.resize(names_.size());
      by_name_[number].emplace_back(row.start, std::max(row.end, row.start + 1));
    }
  }
  source->finish();
}

void ExcludedRegions::find_in(const SiteCatalog& catalog, const std::string& file) {
  std::vector<Stretches> found(catalog.contigs.size());
  const LenientFinder finder(catalog, file);
  Examples lacking;
  for (std::uint32_t number = 0; number < names_.size(); ++number) {
    if (const auto contig = finder.find(names_[number])) {
      found[*contig].insert(found[*contig].end(), by_name_[number].begin(), by_name_[number].end());
    } else {
      lacking.add(names_[number]);
    }
  }
  if (lacking.count() > 0 && lacking.count() == names_.size()) {
    fail(name_, fmt::format(
                    "{} has none of its contigs ({}); give regions of this reference, or its --key",
                    file, lacking.list()));
  }
  if (lacking.count() > 0) {
    log::warn("{} lacks {} of {} ({})", file, counted(lacking.count(), "contig"), name_,
              lacking.list());
  }
  for (Stretches& own : found) {
    std::ranges::sort(own);
    Stretches& apart = by_contig_.emplace_back();
    for (const auto& stretch : own) {
      if (apart.empty() || stretch.first > apart.back().second) {
        apart.push_back(stretch);
      }
      apart.back().second = std::max(apart.back().second, stretch.second);
    }
  }
}

Position ExcludedRegions::bases_between(std::size_t contig, Position start, Position end) const {
  Position bases = 0;
  for (const auto& [low, high] : by_contig_[contig]) {
    bases += std::max<Position>(std::min(high, end) - std::max(low, start), 0);
  }
  return bases;
}

bool ExcludedRegions::touch(std::size_t contig, Position start, Position end) const {
  const Stretches& own = by_contig_[contig];
  const auto next = std::ranges::upper_bound(own, start, {}, &Stretches::value_type::second);
  return next != own.end() && next->first <= end;
}

}  // namespace rescaf
