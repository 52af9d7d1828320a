#include "assemble/split/copy_markers.hpp"

#include <algorithm>
#include <cmath>

#include "assemble/split/forks.hpp"
#include "assemble/split/parameters.hpp"

namespace rescaf::assemble {
namespace {

/// What one group of molecules shows at a site.
struct SiteTally {
  [[nodiscard]] double log_chance(double share) const {
    return (seen * std::log(share)) + ((covering - seen) * std::log1p(-share));
  }
  [[nodiscard]] SiteTally operator+(const SiteTally& other) const {
    return {seen + other.seen, covering + other.covering};
  }

  double seen = 0;
  double covering = 0;
};

struct FlankGroups {
  SiteTally before;  ///< Molecules from the map's flank before the repeat.
  SiteTally after;   ///< Molecules from its flank after the repeat.
  SiteTally others;  ///< Molecules from the flank of another copy.
};

void add_to(SiteTally FlankGroups::* group, const Alignment& alignment, SiteRange repeat,
            std::span<FlankGroups> sites) {
  // An alignment's outer sites have labels by definition, so they say nothing.
  for (std::size_t next = alignment.first().site + 1;
       const ScoredPair& pair : alignment.core().subspan(1)) {
    for (; next <= pair.site && next < alignment.last().site; ++next) {
      if (next >= repeat.first && next <= repeat.last) {
        SiteTally& tally = sites[next - repeat.first].*group;
        ++tally.covering;
        tally.seen += next == pair.site ? 1 : 0;
      }
    }
  }
}

/// The log odds that the molecules of both flanks show a site at the rate `own`, and all others at
/// the rate `other`. It is against the likeliest other explanation: that one flank belongs to
/// another copy, or that another copy has the same allele.
double marker_score(const FlankGroups& site, double own, double other) {
  const auto lead = [&](const SiteTally& tally, double share, double alternative) {
    return tally.log_chance(share) - tally.log_chance(alternative);
  };
  const double from_flanks = std::max(site.before.covering + site.after.covering, 1.0);
  const double alike = std::min(from_flanks / std::max(site.others.covering, 1.0), 1.0);
  return std::min({lead(site.before, own, other), lead(site.after, own, other),
                   lead(site.others, other, std::lerp(other, own, alike / 2))});
}

/// The log odds that the two flanks' molecules differ.
double conflict_score(const FlankGroups& site) {
  const auto best_fit = [](const SiteTally& tally) {
    // A pseudocount of half a molecule keeps the fraction off 0 and 1.
    return tally.log_chance(((2 * tally.seen) + 1) / (2 * (tally.covering + 1)));
  };
  return best_fit(site.before) + best_fit(site.after) - best_fit(site.before + site.after);
}

}  // namespace

bool are_copies_phased(const Pileup& pileup, std::span<const AlignmentSpan> spans, SiteRange repeat,
                       const ErrorRates& rates) {
  const Fork entry{repeat.first, true};
  const Fork exit{repeat.last, false};
  std::vector<FlankGroups> sites(repeat.size());
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const AlignmentSpan& span = spans[i];
    const bool is_before = span.anchored.from <= repeat.first && span.last > repeat.first;
    const bool is_after = span.anchored.to >= repeat.last && span.first < repeat.last;
    if (is_before != is_after) {
      add_to(is_before ? &FlankGroups::before : &FlankGroups::after, pileup.alignments[i], repeat,
             sites);
    } else if (entry.is_taken_by(span) || exit.is_taken_by(span)) {
      add_to(&FlankGroups::others, pileup.alignments[i], repeat, sites);
    }
  }
  const double present = 1 - rates.model.miss_rate;
  double score =
      support_on(spans, repeat).spanning.count() > 0 ? params::spanning_molecule_score : 0;
  for (const FlankGroups& site : sites) {
    const double marker = std::max(marker_score(site, present, params::false_label_fraction),
                                   marker_score(site, params::false_label_fraction, present));
    const double conflict = conflict_score(site);
    score += (marker > params::min_marker_score ? marker : 0) -
             (conflict > params::min_marker_score ? conflict : 0);
  }
  return score > params::min_phasing_score;
}

}  // namespace rescaf::assemble
