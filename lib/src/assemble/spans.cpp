#include "assemble/spans.hpp"

#include <algorithm>
#include <ranges>

#include "assemble/tuning.hpp"

namespace rescaf::assemble {

bool leaves_before(const Lay& lay, const Map& map) {
  const Pair& first = lay.first();
  const std::size_t count = tuned::leaving_labels;
  return (first.label >= count && lay.project(lay.at[first.label - count], first, map) >= 0) ||
         (first.site >= count && map.at(first.site - count) >= lay.project(0, first, map));
}

bool leaves_after(const Lay& lay, const Map& map) {
  const Pair& last = lay.last();
  const std::size_t count = tuned::leaving_labels;
  return (last.label + count < lay.at.size() &&
          lay.project(lay.at[last.label + count], last, map) <= map.length()) ||
         (last.site + count <= map.last() &&
          map.at(last.site + count) <= lay.project(lay.length, last, map));
}

bool is_guest(const Lay& lay, const Map& map) {
  return lay.rank == Rank::beaten || (lay.rank == Rank::tied && (leaves_before(lay, map) || leaves_after(lay, map)));
}

Hold::Hold(const Lay& lay, double flank) : from(SIZE_MAX), to(0) {
  for (const Pair& pair : lay.firm()) {
    if (pair.score - lay.first().score >= flank) {
      from = std::min<std::size_t>(from, pair.site);
    }
    if (lay.last().score - pair.score >= flank) {
      to = pair.site;
    }
  }
}

Span::Span(const Lay& lay, const Map& map)
    : first(lay.first().site),
      last(lay.last().site),
      hold(lay, tuned::flank_score),
      long_hold(lay, tuned::long_flank_score),
      is_left_before(leaves_before(lay, map)),
      is_left_after(leaves_after(lay, map)),
      is_best(lay.rank >= Rank::best) {}

bool Span::denies(const Hold& by, SiteRange range) const {
  return !by.spans(range) &&
         ((is_left_after && by.from <= range.first && last + tuned::break_sites >= range.first) ||
          (is_left_before && by.to >= range.last && first <= range.last + tuned::break_sites));
}

std::vector<Span> spans_of(const Pile& pile) {
  std::vector<Span> spans;
  spans.reserve(pile.lays.size());
  for (const Lay& lay : pile.lays) {
    spans.emplace_back(lay, pile.map);
  }
  return spans;
}

void Testimony::add(const Span& span, SiteRange range) {
  spanning += span.hold.spans(range) ? 1 : 0;
  denying += span.denies(span.hold, range) ? 1 : 0;
  long_spanning += span.long_hold.spans(range) ? 1 : 0;
  long_denying += span.denies(span.long_hold, range) ? 1 : 0;
}

bool Testimony::holds(double depth) const {
  const auto has_share = [&](double yes, double no) {
    return yes >= tuned::least_spanning_share * std::min(yes + no, depth);
  };
  return spanning >= tuned::least_spanning && has_share(spanning, denying) &&
         (long_denying < tuned::long_deniers * spanning || has_share(long_spanning, long_denying));
}

Testimony testimony_on(std::span<const Span> spans, SiteRange range) {
  Testimony testimony;
  for (const Span& span : spans) {
    testimony.add(span, range);
  }
  return testimony;
}

std::vector<Testimony> testimony_on_intervals(std::span<const Span> spans, std::size_t sites) {
  std::vector<Testimony> intervals(sites - 1);
  const std::size_t margin = tuned::break_sites + 1;
  for (const Span& span : spans) {
    for (std::size_t site = std::max(span.first, margin) - margin;
         site < std::min(span.last + margin, intervals.size()); ++site) {
      intervals[site].add(span, {site, site + 1});
    }
  }
  return intervals;
}

std::size_t agreed_end(const Pile& pile, std::span<const Span> spans, std::size_t held) {
  std::vector<std::size_t> lasts;
  std::vector<double> reaches;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const Lay& lay = pile.lays[i];
    if (spans[i].hold.from <= held && (spans[i].is_best || !spans[i].is_left_before)) {
      const double reach = lay.project(lay.length, lay.last(), pile.map);
      // One that has left before says nothing of this end.
      if (spans[i].last >= held) {
        lasts.push_back(spans[i].last);
        reaches.push_back(reach);
      }
    }
  }
  std::size_t end = held;
  for (; end < pile.map.last(); ++end) {
    const auto agreeing = static_cast<double>(
        std::ranges::count_if(lasts, [&](std::size_t last) { return last > end; }));
    const auto reaching = static_cast<double>(
        std::ranges::count_if(reaches, [&](double reach) { return reach > pile.map.at(end + 1); }));
    if (agreeing < std::max(tuned::least_at_end, tuned::least_share_at_end * reaching)) {
      break;
    }
  }
  return end;
}

}  // namespace rescaf::assemble
