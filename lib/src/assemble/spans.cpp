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
  return lay.rank == Rank::beaten ||
         (lay.rank == Rank::tied && (leaves_before(lay, map) || leaves_after(lay, map)));
}

Hold::Hold(const Lay& lay, double flank) {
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
    : molecule(lay.molecule),
      first(lay.first().site),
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
  spanning.add_if(span.hold.spans(range), span.molecule);
  denying.add_if(span.denies(span.hold, range), span.molecule);
  long_spanning.add_if(span.long_hold.spans(range), span.molecule);
  long_denying.add_if(span.denies(span.long_hold, range), span.molecule);
}

bool Testimony::holds(double depth) const {
  const auto has_share = [&](const Witnesses& yes, const Witnesses& no) {
    return yes.count() >= tuned::least_spanning_share * std::min(yes.count() + no.count(), depth);
  };
  return spanning.count() >= tuned::least_spanning && has_share(spanning, denying) &&
         (long_denying.count() < tuned::long_deniers * spanning.count() ||
          has_share(long_spanning, long_denying));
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
  std::vector<const Lay*> holding;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const Span& span = spans[i];
    if (span.hold.from <= held && span.last >= held && (span.is_best || !span.is_left_before)) {
      holding.push_back(&pile.lays[i]);
    }
  }
  std::size_t end = held;
  for (; end < pile.map.last(); ++end) {
    Witnesses agreeing;
    Witnesses reaching;
    for (const Lay* const lay : holding) {
      agreeing.add_if(lay->last().site > end, lay->molecule);
      reaching.add_if(lay->project(lay->length, lay->last(), pile.map) > pile.map.at(end + 1),
                      lay->molecule);
    }
    if (agreeing.count() <
        std::max(tuned::least_at_end, tuned::least_share_at_end * reaching.count())) {
      break;
    }
  }
  return end;
}

}  // namespace rescaf::assemble
