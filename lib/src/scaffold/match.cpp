#include "scaffold/match.hpp"

#include <algorithm>
#include <deque>

#include "scaffold/matcher.hpp"
#include "scaffold/tuning.hpp"
#include "support/iupac.hpp"

namespace rescaf {
namespace {

std::vector<double> merge_unresolved(std::span<const Position> sites, double resolution) {
  const std::vector<double> points(sites.begin(), sites.end());
  std::vector<double> merged;
  for_each_unresolved(points, resolution, [&](auto run) { merged.push_back(centre_of(run)); });
  return merged;
}

/// Whether another place, with at least these log odds, may be a second copy. The errors of two
/// copies part their scores by more, the longer they are.
bool has_rival(const Part& part, const Marks& marks, double least_log_odds) {
  const double rival_score = part.log_rival_odds + std::log(2 * static_cast<double>(marks.count()));
  return part.log_rival_odds > least_log_odds &&
         part.log_odds - part.log_rival_odds <
             tuned::copy_lead + (tuned::copy_lead_per_root * std::sqrt(std::max(rival_score, 0.0)));
}

/// A chain may leap a stretch of the map in which another contig lies, so it is parted there.
void add_in_blocks(const Match& match, double scale, std::vector<Match>& blocks) {
  const std::span pairs(match.pairs);
  for (std::size_t first = 0, end = 1; end <= pairs.size(); ++end) {
    if (end == pairs.size() || (end - first >= min_labels && pairs.size() - end >= min_labels &&
                                (std::abs(pairs[end].map - pairs[end - 1].map) * scale) -
                                        (pairs[end].contig - pairs[end - 1].contig) >
                                    tuned::leap)) {
      const double share = static_cast<double>(end - first) / static_cast<double>(pairs.size());
      blocks.push_back({match.map,
                        match.is_reversed,
                        share * match.evidence,
                        match.confidence,
                        {match.pairs.begin() + static_cast<std::ptrdiff_t>(first),
                         match.pairs.begin() + static_cast<std::ptrdiff_t>(end)}});
      first = end;
    }
  }
}

/// Maps may overlap, so each part runs on over the labels of others, unless that swallows one.
void widen(std::span<Part> parts, Search& search) {
  const auto labels_of = [&](const Chain& chain) {
    return search.query().on(chain.strand, chain.labels());
  };
  for (Part& part : parts) {
    Chain wider = search.run_on(part.chain);
    const auto is_swallowed = [&](const Part& other) {
      const LabelRange own = labels_of(other.chain);
      return labels_of(wider).shared_with(own) + min_labels > own.size();
    };
    if (wider.labels().shared_with(part.chain.labels()) == part.chain.labels().size() &&
        std::ranges::count_if(parts, is_swallowed) == 1) {
      part.chain = std::move(wider);
    }
  }
}

void find_matches(MatchedContig& contig, const Engine& engine, double least_confidence) {
  static thread_local Search search;
  // The maps are measured, so the few seeds that find one copy of a repeat may all miss the other.
  const SearchRules rules{.seeding = Seeding::thorough,
                          .contest = {tuned::rival_share_on_maps, tuned::benefit_of_contig_end}};
  std::vector<Part> parts =
      search.run({contig.marks, contig.length}, engine.reference(), engine.rates(), rules);
  widen(parts, search);
  std::vector<Match> found;
  for (const Part& part : parts) {
    if (has_rival(part, engine.reference().marks, tuned::true_rival_log_odds)) {
      contig.fits_twice = true;
    } else if (part.confidence >= least_confidence &&
               !has_rival(part, engine.reference().marks, tuned::weak_rival_log_odds)) {
      add_in_blocks(as_match(part.chain, part.confidence, search.query(), engine),
                    engine.model().scale, found);
    }
  }
  std::ranges::stable_sort(found, {}, [](const Match& match) {
    return std::pair(match.pairs.front().contig, -match.pairs.back().contig);
  });
  for (Match& match : found) {
    if (contig.matches.empty() ||
        match.pairs.back().contig > contig.matches.back().pairs.back().contig) {
      contig.matches.push_back(std::move(match));
    }
  }
}

/// Labels within a gap would be learnt as errors of the maps.
void add_gapless_blocks(const MatchedContig& contig, std::deque<std::vector<double>>& storage,
                        std::vector<Molecule>& sample) {
  double start = 0;
  const auto add = [&](std::span<const double> marks, double end) {
    std::vector<double>& own = storage.emplace_back(marks.size());
    std::ranges::transform(marks, own.begin(),
                           [&](double at) { return std::max(at - start, 0.0); });
    sample.push_back({own, end - start});
  };
  std::span<const double> rest = contig.marks;
  for (const BaseRange& run : contig.n_runs) {
    if (run.length() >= least_gap_bases) {
      const auto end = std::ranges::lower_bound(rest, static_cast<double>(run.start));
      add({rest.begin(), end}, static_cast<double>(run.start));
      rest = {end, rest.end()};
      start = static_cast<double>(run.end);
    }
  }
  add(rest, contig.length);
}

std::vector<double> stretches_of(std::span<const MatchedContig> contigs, std::size_t maps,
                                 double scale) {
  std::vector<double> measured(maps, tuned::prior_map_bases / scale);
  std::vector<double> bases(maps, tuned::prior_map_bases);
  for (const MatchedContig& contig : contigs) {
    for (const Match& match : contig.matches) {
      for (std::size_t i = 1; i < match.pairs.size(); ++i) {
        if (match.pairs[i].is_clean) {
          measured[match.map] += std::abs(match.pairs[i].map - match.pairs[i - 1].map);
          bases[match.map] += match.pairs[i].contig - match.pairs[i - 1].contig;
        }
      }
    }
  }
  std::ranges::transform(measured, bases, measured.begin(), std::divides{});
  return measured;
}

}  // namespace

double resolution_of_maps(std::span<const ReferenceMap> maps) {
  std::vector<std::vector<double>> labels;
  std::vector<Molecule> as_molecules;
  for (const ReferenceMap& map : maps) {
    as_molecules.push_back({labels.emplace_back(map.sites.begin(), map.sites.end())});
  }
  return learn_resolution(maps, as_molecules, {});
}

Matching match_contigs(std::span<const DraftContig> contigs, std::vector<GuideMap> guides,
                       double least_confidence, const ForEach& for_each) {
  const std::vector<ReferenceMap> maps = views_of(guides);
  KnownErrors known;
  const double resolution = known.resolution.emplace(resolution_of_maps(maps));
  std::vector<MatchedContig> matched(contigs.size());
  std::deque<std::vector<double>> sampled_marks;
  std::vector<Molecule> sample;
  for (std::size_t i = 0; i < contigs.size(); ++i) {
    matched[i].length = static_cast<double>(contigs[i].length);
    // The engine expects a molecule's labels to be merged up to the resolution itself.
    matched[i].marks = merge_unresolved(contigs[i].sites, resolution / tuned::surely_unresolved);
    matched[i].fine_marks = merge_unresolved(contigs[i].sites, resolution);
    matched[i].n_runs = contigs[i].n_runs;
    add_gapless_blocks(matched[i], sampled_marks, sample);
  }
  const Engine engine(maps, sample, known, for_each);
  for_each(matched.size(), [&](std::size_t i) {
    if (matched[i].marks.size() >= min_labels) {
      find_matches(matched[i], engine, least_confidence);
    }
  });
  return {{std::move(guides), engine.rates().usual, engine.reference().marks.spacing(),
           stretches_of(matched, maps.size(), engine.model().scale)},
          std::move(matched)};
}

}  // namespace rescaf
