#include "assemble/cutting.hpp"

#include <algorithm>
#include <numeric>

#include "assemble/repeats.hpp"
#include "assemble/tuning.hpp"
#include "support/quantile.hpp"

namespace rescaf::assemble {
namespace {

enum class Joint : std::uint8_t { sound, unspanned, in_repeat };

/// Of the interval after each site but the last.
std::vector<Joint> joints_of(const Pile& pile, std::span<const Span> spans, const Run& run) {
  std::vector<Joint> joints;
  for (const Testimony& interval : testimony_on_intervals(spans, pile.map.sites.size())) {
    joints.push_back(interval.holds(run.depth) ? Joint::sound : Joint::unspanned);
  }
  for (const SiteRange& repeat : unspanned_repeats(pile, spans, run)) {
    const std::span own = std::span(joints).subspan(repeat.first, repeat.size() - 1);
    if (!own.empty() && std::ranges::count(own, Joint::sound) == std::ssize(own)) {
      own[own.size() / 2] = Joint::in_repeat;
    }
  }
  return joints;
}

std::vector<SiteRange> cores_of(std::span<const Joint> joints) {
  std::vector<SiteRange> cores;
  for (std::size_t site = 0; site < joints.size(); ++site) {
    if (joints[site] == Joint::sound) {
      if (cores.empty() || cores.back().last != site) {
        cores.push_back({site, site});
      }
      ++cores.back().last;
    }
  }
  return cores;
}

/// No molecule has a flank beyond a map's outer sites, so those need only agreement.
std::vector<SiteRange> widened(Pile& pile, std::span<const Span> spans,
                               std::span<const SiteRange> cores) {
  std::vector<SiteRange> pieces(cores.size());
  for (std::size_t i = 0; i < cores.size(); ++i) {
    pieces[i].last = agreed_end(pile, spans, cores[i].last);
  }
  turn(pile);
  const std::vector<Span> turned_spans = spans_of(pile);
  const std::size_t last = pile.map.last();
  for (std::size_t i = 0; i < cores.size(); ++i) {
    pieces[i].first = last - agreed_end(pile, turned_spans, last - cores[i].first);
  }
  turn(pile);
  for (std::size_t i = 1; i < cores.size(); ++i) {
    if (pieces[i].first <= pieces[i - 1].last) {
      pieces[i - 1].last = std::clamp(std::midpoint(pieces[i].first, pieces[i - 1].last),
                                      cores[i - 1].last, cores[i].first - 1);
      pieces[i].first = pieces[i - 1].last + 1;
    }
  }
  return pieces;
}

/// A plasmid of many copies has as many more chimeras, and so is judged by its own depth.
Run as_seen_from(const Pile& pile, Run run) {
  std::vector<double> depth = depths(pile);
  const double own = quantile_of(depth, tuned::own_depth_quantile);
  run.depth = own > tuned::many_copies * run.depth ? own : run.depth;
  return run;
}

}  // namespace

std::vector<Pile> sound_pieces(Pile pile, const Run& run) {
  const std::vector<Span> spans = spans_of(pile);
  const std::vector<Joint> joints = joints_of(pile, spans, as_seen_from(pile, run));
  const std::vector<double> depth = depths(pile, Rank::main);
  const std::vector<SiteRange> ranges = widened(pile, spans, cores_of(joints));
  std::vector<Pile> pieces;
  for (const SiteRange& range : ranges) {
    if (range.size() < tuned::least_sites || mean_over(depth, range) < tuned::least_map_depth) {
      continue;
    }
    Pile& piece = pieces.emplace_back(slice(pile, range));
    piece.map.is_unrolled = pile.map.is_unrolled && ranges.size() == 1;
    if (range.first > 0 && joints[range.first - 1] == Joint::in_repeat) {
      piece.causes[0] = EndCause::repeat;
    }
    if (range.last < joints.size() && joints[range.last] == Joint::in_repeat) {
      piece.causes[1] = EndCause::repeat;
    }
  }
  return pieces;
}

}  // namespace rescaf::assemble
