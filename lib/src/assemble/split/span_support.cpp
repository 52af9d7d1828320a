#include "assemble/split/span_support.hpp"

#include <algorithm>
#include <ranges>

#include "assemble/parameters.hpp"
#include "assemble/split/parameters.hpp"

namespace rescaf::assemble {

bool leaves_before(const Alignment& alignment, const DraftMap& map) {
  const ScoredPair& first = alignment.first();
  const std::size_t count = params::leaving_labels;
  return (first.label >= count &&
          alignment.project(alignment.at[first.label - count], first, map) >= 0) ||
         (first.site >= count && map.at(first.site - count) >= alignment.project(0, first, map));
}

bool leaves_after(const Alignment& alignment, const DraftMap& map) {
  const ScoredPair& last = alignment.last();
  const std::size_t count = params::leaving_labels;
  return (last.label + count < alignment.at.size() &&
          alignment.project(alignment.at[last.label + count], last, map) <= map.length()) ||
         (last.site + count <= map.last() &&
          map.at(last.site + count) <= alignment.project(alignment.length, last, map));
}

bool is_from_other_copy(const Alignment& alignment, const DraftMap& map) {
  return alignment.rank == AlignmentRank::worse ||
         (alignment.rank == AlignmentRank::tied &&
          (leaves_before(alignment, map) || leaves_after(alignment, map)));
}

AnchoredRange::AnchoredRange(const Alignment& alignment, double flank) {
  for (const ScoredPair& pair : alignment.core()) {
    if (pair.score - alignment.first().score >= flank) {
      from = std::min<std::size_t>(from, pair.site);
    }
    if (alignment.last().score - pair.score >= flank) {
      to = pair.site;
    }
  }
}

AlignmentSpan::AlignmentSpan(const Alignment& alignment, const DraftMap& map)
    : molecule(alignment.molecule),
      first(alignment.first().site),
      last(alignment.last().site),
      anchored(alignment, params::min_flank_score),
      long_anchored(alignment, params::long_flank_score),
      is_left_before(leaves_before(alignment, map)),
      is_left_after(leaves_after(alignment, map)),
      is_best(alignment.rank >= AlignmentRank::best) {}

bool AlignmentSpan::contradicts(const AnchoredRange& by, SiteRange range) const {
  return !by.spans(range) &&
         ((is_left_after && by.from <= range.first && last + params::break_sites >= range.first) ||
          (is_left_before && by.to >= range.last && first <= range.last + params::break_sites));
}

std::vector<AlignmentSpan> spans_of(const Pileup& pileup) {
  std::vector<AlignmentSpan> spans;
  spans.reserve(pileup.alignments.size());
  for (const Alignment& alignment : pileup.alignments) {
    spans.emplace_back(alignment, pileup.map);
  }
  return spans;
}

void SpanSupport::add(const AlignmentSpan& span, SiteRange range) {
  spanning.add_if(span.anchored.spans(range), span.molecule);
  contradicting.add_if(span.contradicts(span.anchored, range), span.molecule);
  long_spanning.add_if(span.long_anchored.spans(range), span.molecule);
  long_contradicting.add_if(span.contradicts(span.long_anchored, range), span.molecule);
}

bool SpanSupport::holds(double depth) const {
  const auto has_share = [&](const MoleculeCounter& yes, const MoleculeCounter& no) {
    return yes.count() >= params::min_spanning_fraction * std::min(yes.count() + no.count(), depth);
  };
  return spanning.count() >= params::min_spanning_molecules && has_share(spanning, contradicting) &&
         (long_contradicting.count() < params::long_contradiction_ratio * spanning.count() ||
          has_share(long_spanning, long_contradicting));
}

SpanSupport support_on(std::span<const AlignmentSpan> spans, SiteRange range) {
  SpanSupport support;
  for (const AlignmentSpan& span : spans) {
    support.add(span, range);
  }
  return support;
}

std::vector<SpanSupport> support_on_intervals(std::span<const AlignmentSpan> spans,
                                              std::size_t sites) {
  std::vector<SpanSupport> intervals(sites - 1);
  const std::size_t margin = params::break_sites + 1;
  for (const AlignmentSpan& span : spans) {
    for (std::size_t site = std::max(span.first, margin) - margin;
         site < std::min(span.last + margin, intervals.size()); ++site) {
      intervals[site].add(span, {site, site + 1});
    }
  }
  return intervals;
}

std::size_t agreed_end(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                       std::size_t anchor_site) {
  std::vector<const Alignment*> anchored;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const AlignmentSpan& span = spans[i];
    if (span.anchored.from <= anchor_site && span.last >= anchor_site &&
        (span.is_best || !span.is_left_before)) {
      anchored.push_back(&pileup.alignments[i]);
    }
  }
  std::size_t end = anchor_site;
  for (; end < pileup.map.last(); ++end) {
    MoleculeCounter agreeing;
    MoleculeCounter reaching;
    for (const Alignment* const alignment : anchored) {
      agreeing.add_if(alignment->last().site > end, alignment->molecule);
      reaching.add_if(alignment->project(alignment->length, alignment->last(), pileup.map) >
                          pileup.map.at(end + 1),
                      alignment->molecule);
    }
    if (agreeing.count() <
        std::max(params::min_at_end, params::min_fraction_at_end * reaching.count())) {
      break;
    }
  }
  return end;
}

}  // namespace rescaf::assemble
