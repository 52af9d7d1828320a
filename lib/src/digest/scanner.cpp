#include "digest/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rescaf/error.hpp"
#include "support/sequence/iupac.hpp"
#include "support/sort.hpp"

namespace rescaf {

Scanner::Scanner(std::span<const Enzyme> enzymes) {
  if (enzymes.size() > max_enzymes) {
    throw UsageError(fmt::format("more than {} enzymes at once", max_enzymes));
  }
  for (const Enzyme& enzyme : enzymes) {
    const std::string reverse = reverse_complement(enzyme.motif);
    std::vector<Position> forward_cuts;
    std::vector<Position> reverse_cuts;
    for (const Cut& cut : enzyme.cuts) {
      forward_cuts.push_back(cut.top);
      reverse_cuts.push_back(static_cast<Position>(reverse.size()) - cut.bottom);
    }
    const auto tag = static_cast<Hit>(2 * names_.size());
    add_cutter(enzyme.motif, forward_cuts, tag);
    if (reverse != enzyme.motif || !std::ranges::is_permutation(forward_cuts, reverse_cuts)) {
      add_cutter(reverse, reverse_cuts, tag + 1);
    }
    names_.push_back(enzyme.name);
  }
}

void Scanner::add_cutter(std::string_view motif, const std::vector<Position>& cuts, Hit tag) {
  Cutter& cutter = cutters_.emplace_back();
  cutter.pattern.length = motif.size();
  for (std::size_t offset = 0; offset < motif.size(); ++offset) {
    const auto forbidden = static_cast<std::uint8_t>(~iupac_bases(motif[offset]) & 0x0F);
    if (forbidden != 0) {
      cutter.pattern.probes.push_back({offset, forbidden});
    }
  }
  if (cutter.pattern.probes.empty()) {
    throw UsageError("a motif needs a base other than N");
  }
  for (const Position cut : cuts) {
    cutter.cuts.push_back(moved(tag, cut));
  }
  reach_ = std::max(reach_, motif.size() - 1);
}

void Scanner::scan(BaseCodes codes, Buffer<Hit>& hits) const {
  const std::size_t first = hits.size();
  Buffer<Position> starts;
  for (const Cutter& cutter : cutters_) {
    starts.clear();
    find_matches(codes, cutter.pattern, starts);
    for (const Hit cut : cutter.cuts) {
      for (const Position start : starts) {
        hits.push_back(moved(cut, start));
      }
    }
  }
  const auto added = std::span(hits).subspan(first);
  if (!std::ranges::is_sorted(added)) {
    sort_integers(added);
  }
}

Buffer<Hit> Scanner::scan_seam(BaseCodes left, BaseCodes right, std::size_t longest) const {
  Buffer<Hit> hits;
  std::vector<std::uint8_t> joined;
  Buffer<Position> starts;
  for (const Cutter& cutter : cutters_) {
    if (cutter.pattern.length > longest) {
      continue;
    }
    // Neither side alone is long enough for a match, so every match crosses the seam.
    const BaseCodes before = left.last(std::min(left.size(), cutter.pattern.length - 1));
    const BaseCodes after = right.first(std::min(right.size(), cutter.pattern.length - 1));
    joined.assign(before.begin(), before.end());
    joined.insert(joined.end(), after.begin(), after.end());
    starts.clear();
    find_matches(joined, cutter.pattern, starts);
    for (const Position start : starts) {
      for (const Hit cut : cutter.cuts) {
        hits.push_back(moved(cut, start - static_cast<Position>(before.size())));
      }
    }
  }
  sort_integers(hits);
  return hits;
}

}  // namespace rescaf
