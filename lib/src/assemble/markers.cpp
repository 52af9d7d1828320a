#include "assemble/markers.hpp"

#include <algorithm>
#include <cmath>

#include "assemble/forks.hpp"
#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

/// What one group of molecules shows at a site.
struct Tally {
  [[nodiscard]] double log_chance(double share) const {
    return (seen * std::log(share)) + ((covering - seen) * std::log1p(-share));
  }
  [[nodiscard]] Tally operator+(const Tally& other) const {
    return {seen + other.seen, covering + other.covering};
  }

  double seen = 0;
  double covering = 0;
};

struct Groups {
  Tally before;  ///< From the map's flank before the repeat,
  Tally after;   ///< and from that after it.
  Tally others;  ///< From any other flank.
};

void add_to(Tally Groups::* group, const Lay& lay, SiteRange repeat, std::span<Groups> sites) {
  // A lay's outer pairs are there by definition.
  for (std::size_t next = lay.first().site + 1; const Pair& pair : lay.firm().subspan(1)) {
    for (; next <= pair.site && next < lay.last().site; ++next) {
      if (next >= repeat.first && next <= repeat.last) {
        Tally& tally = sites[next - repeat.first].*group;
        ++tally.covering;
        tally.seen += next == pair.site ? 1 : 0;
      }
    }
  }
}

/// The log odds that both flanks' molecules have `own` at a site and all others `other`, against
/// the likeliest other account: that a flank is of another copy, or that another copy is alike.
double marker_score(const Groups& site, double own, double other) {
  const auto lead = [&](const Tally& tally, double share, double rival) {
    return tally.log_chance(share) - tally.log_chance(rival);
  };
  const double hosts = std::max(site.before.covering + site.after.covering, 1.0);
  const double alike = std::min(hosts / std::max(site.others.covering, 1.0), 1.0);
  return std::min({lead(site.before, own, other), lead(site.after, own, other),
                   lead(site.others, other, std::lerp(other, own, alike / 2))});
}

/// The log odds that the two flanks' molecules differ.
double conflict_score(const Groups& site) {
  const auto best_fit = [](const Tally& tally) {
    // Half a molecule more of each kind keeps the share off 0 and 1.
    return tally.log_chance(((2 * tally.seen) + 1) / (2 * (tally.covering + 1)));
  };
  return best_fit(site.before) + best_fit(site.after) - best_fit(site.before + site.after);
}

}  // namespace

bool is_told_apart(const Pile& pile, std::span<const Span> spans, SiteRange repeat,
                   const Rates& rates) {
  const Fork entry{repeat.first, true};
  const Fork exit{repeat.last, false};
  std::vector<Groups> sites(repeat.size());
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const Span& span = spans[i];
    const bool is_before = span.hold.from <= repeat.first && span.last > repeat.first;
    const bool is_after = span.hold.to >= repeat.last && span.first < repeat.last;
    if (is_before != is_after) {
      add_to(is_before ? &Groups::before : &Groups::after, pile.lays[i], repeat, sites);
    } else if (entry.is_taken_by(span) || exit.is_taken_by(span)) {
      add_to(&Groups::others, pile.lays[i], repeat, sites);
    }
  }
  const double present = 1 - rates.model.miss_rate;
  double score =
      testimony_on(spans, repeat).spanning.count() > 0 ? tuned::spanning_molecule_score : 0;
  for (const Groups& site : sites) {
    const double marker = std::max(marker_score(site, present, tuned::stray_label_share),
                                   marker_score(site, tuned::stray_label_share, present));
    const double conflict = conflict_score(site);
    score += (marker > tuned::least_marker_score ? marker : 0) -
             (conflict > tuned::least_marker_score ? conflict : 0);
  }
  return score > tuned::told_apart_score;
}

}  // namespace rescaf::assemble
