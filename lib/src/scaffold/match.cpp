#include "scaffold/match.hpp"

#include <algorithm>
#include <numeric>

#include "optical/engine.hpp"
#include "scaffold/tuning.hpp"

namespace rescaf {
namespace {

double resolution_of_maps(std::span<const ReferenceMap> maps) {
  std::vector<std::vector<double>> labels;
  std::vector<Molecule> as_molecules;
  for (const ReferenceMap& map : maps) {
    as_molecules.push_back({labels.emplace_back(map.sites.begin(), map.sites.end())});
  }
  return learn_resolution(maps, as_molecules, {});
}

std::vector<double> merge_unresolved(std::span<const Position> sites, double resolution) {
  const std::vector<double> points(sites.begin(), sites.end());
  std::vector<double> merged;
  for (std::span rest(points); !rest.empty();) {
    const auto run = rest.first(unresolved_run(rest, resolution));
    merged.push_back(std::reduce(run.begin(), run.end()) / static_cast<double>(run.size()));
    rest = rest.subspan(run.size());
  }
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

Match as_match(const Part& part, const Query& query, const Engine& engine) {
  const Chain& chain = part.chain;
  const Marks& marks = engine.reference().marks;
  const Strand& strand = query.strand(chain.strand);
  Match match{chain.contig, query.is_reversed(chain.strand), chain.score, part.confidence, {}};
  std::vector<Link> links = chain.links;
  if (match.is_reversed) {
    std::ranges::reverse(links);
  }
  for (Link before = links.front(); const Link link : links) {
    const double length = std::abs(marks.at(link.mark) - marks.at(before.mark));
    const double error = std::abs(strand.at[link.label] - strand.at[before.label]) - length;
    const auto are_next = [](std::uint32_t one, std::uint32_t other) {
      return one + 1 == other || other + 1 == one;
    };
    const double at =
        match.is_reversed ? strand.length - strand.at[link.label] : strand.at[link.label];
    match.pairs.push_back(
        {at * engine.model().scale, marks.at(link.mark) - marks.contigs()[chain.contig].origin,
         are_next(link.label, before.label) && are_next(link.mark, before.mark) &&
             squared(error) <
                 tuned::clean_variances * engine.rates().usual.interval_variance(length)});
    before = link;
  }
  return match;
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
      add_in_blocks(as_match(part, search.query(), engine), engine.model().scale, found);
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

Matching match_contigs(std::span<const ReferenceMap> contigs, std::span<const ReferenceMap> maps,
                       double least_confidence, const ForEach& for_each) {
  KnownErrors known;
  const double resolution = known.resolution.emplace(resolution_of_maps(maps));
  std::vector<MatchedContig> matched(contigs.size());
  std::vector<Molecule> sample;
  for (std::size_t i = 0; i < contigs.size(); ++i) {
    matched[i].length = static_cast<double>(contigs[i].length);
    // The engine expects a molecule's labels to be merged up to the resolution itself.
    matched[i].marks = merge_unresolved(contigs[i].sites, resolution / tuned::surely_unresolved);
    matched[i].fine_marks = merge_unresolved(contigs[i].sites, resolution);
    sample.push_back({matched[i].marks, matched[i].length});
  }
  const Engine engine(maps, sample, known, for_each);
  for_each(matched.size(), [&](std::size_t i) {
    if (matched[i].marks.size() >= min_labels) {
      find_matches(matched[i], engine, least_confidence);
    }
  });
  return {{maps, engine.rates().usual, engine.reference().marks.spacing(),
           stretches_of(matched, maps.size(), engine.model().scale)},
          std::move(matched)};
}

}  // namespace rescaf
