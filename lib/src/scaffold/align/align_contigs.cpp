#include "scaffold/align/align_contigs.hpp"

#include <algorithm>
#include <deque>

#include "maps/parameters.hpp"
#include "scaffold/align/chain_alignments.hpp"
#include "scaffold/align/parameters.hpp"
#include "support/sequence/iupac.hpp"

namespace rescaf {
namespace {

std::vector<double> merge_unresolved(std::span<const Position> sites, double resolution) {
  const std::vector<double> points(sites.begin(), sites.end());
  std::vector<double> merged;
  for_each_unresolved(points, resolution, [&](auto run) { merged.push_back(centre_of(run)); });
  return merged;
}

/// Whether another place with at least these log odds may be a second copy. The longer two copies
/// are, the more their scores differ through errors alone.
bool has_alternative(const PlacedChain& part, const ResolvedSites& resolved_sites,
                     double min_log_odds) {
  const double alternative_score =
      part.log_alternative_odds + std::log(2 * static_cast<double>(resolved_sites.count()));
  return part.log_alternative_odds > min_log_odds &&
         part.log_odds - part.log_alternative_odds <
             params::copy_lead +
                 (params::copy_lead_per_root * std::sqrt(std::max(alternative_score, 0.0)));
}

/// A chain may skip a stretch of the map in which another contig lies, so it is split there.
void add_in_blocks(const ContigAlignment& alignment, double scale,
                   std::vector<ContigAlignment>& blocks) {
  const std::span pairs(alignment.pairs);
  for (std::size_t first = 0, end = 1; end <= pairs.size(); ++end) {
    if (end == pairs.size() || (end - first >= min_labels && pairs.size() - end >= min_labels &&
                                (std::abs(pairs[end].map - pairs[end - 1].map) * scale) -
                                        (pairs[end].contig - pairs[end - 1].contig) >
                                    params::min_splitting_deletion)) {
      const double share = static_cast<double>(end - first) / static_cast<double>(pairs.size());
      blocks.push_back({alignment.map,
                        alignment.is_reversed,
                        share * alignment.evidence,
                        alignment.confidence,
                        {alignment.pairs.begin() + static_cast<std::ptrdiff_t>(first),
                         alignment.pairs.begin() + static_cast<std::ptrdiff_t>(end)}});
      first = end;
    }
  }
}

/// Maps may overlap, so each part is extended over the labels of the others, unless that would
/// cover one of them entirely.
void widen(std::span<PlacedChain> parts, MoleculeSearch& search) {
  const auto labels_of = [&](const Chain& chain) {
    return search.query().on(chain.strand, chain.labels());
  };
  for (PlacedChain& part : parts) {
    Chain wider = search.extend_over_all(part.chain);
    const auto is_swallowed = [&](const PlacedChain& other) {
      const LabelRange own = labels_of(other.chain);
      return labels_of(wider).shared_with(own) + min_labels > own.size();
    };
    if (wider.labels().shared_with(part.chain.labels()) == part.chain.labels().size() &&
        std::ranges::count_if(parts, is_swallowed) == 1) {
      part.chain = std::move(wider);
    }
  }
}

void find_alignments(AlignedContig& contig, const PlacementEngine& engine, double min_confidence) {
  static thread_local MoleculeSearch search;
  // The maps are measured, so the few seeds that find one copy of a repeat may all miss the other.
  const SearchRules rules{
      .seeding = Seeding::thorough,
      .selector = {params::alternative_fraction_on_maps, params::contig_end_pair_bonus}};
  std::vector<PlacedChain> parts =
      search.run({contig.resolved_sites, contig.length}, engine.reference(), engine.rates(), rules);
  widen(parts, search);
  std::vector<ContigAlignment> found;
  for (const PlacedChain& part : parts) {
    if (has_alternative(part, engine.reference().resolved_sites,
                        params::true_alternative_log_odds)) {
      contig.fits_twice = true;
    } else if (part.confidence >= min_confidence &&
               !has_alternative(part, engine.reference().resolved_sites,
                                params::weak_alternative_log_odds)) {
      add_in_blocks(as_alignment(part.chain, part.confidence, search.query(), engine),
                    engine.model().scale, found);
    }
  }
  std::ranges::stable_sort(found, {}, [](const ContigAlignment& alignment) {
    return std::pair(alignment.pairs.front().contig, -alignment.pairs.back().contig);
  });
  for (ContigAlignment& alignment : found) {
    if (contig.alignments.empty() ||
        alignment.pairs.back().contig > contig.alignments.back().pairs.back().contig) {
      contig.alignments.push_back(std::move(alignment));
    }
  }
}

/// Labels within a gap would be learnt as errors of the maps.
void add_gapless_blocks(const AlignedContig& contig, std::deque<std::vector<double>>& storage,
                        std::vector<Molecule>& sample) {
  double start = 0;
  const auto add = [&](std::span<const double> resolved_sites, double end) {
    std::vector<double>& own = storage.emplace_back(resolved_sites.size());
    std::ranges::transform(resolved_sites, own.begin(),
                           [&](double at) { return std::max(at - start, 0.0); });
    sample.push_back({own, end - start});
  };
  std::span<const double> rest = contig.resolved_sites;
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

std::vector<double> stretches_of(std::span<const AlignedContig> contigs, std::size_t maps,
                                 double scale) {
  std::vector<double> measured(maps, params::prior_map_bases / scale);
  std::vector<double> bases(maps, params::prior_map_bases);
  for (const AlignedContig& contig : contigs) {
    for (const ContigAlignment& alignment : contig.alignments) {
      for (std::size_t i = 1; i < alignment.pairs.size(); ++i) {
        if (alignment.pairs[i].is_clean) {
          measured[alignment.map] += std::abs(alignment.pairs[i].map - alignment.pairs[i - 1].map);
          bases[alignment.map] += alignment.pairs[i].contig - alignment.pairs[i - 1].contig;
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

AlignedDraft align_contigs(std::span<const DraftContig> contigs, std::vector<GuideMap> guides,
                           double min_confidence, const ForEach& for_each) {
  const std::vector<ReferenceMap> maps = views_of(guides);
  KnownErrors known;
  const double resolution = known.resolution.emplace(resolution_of_maps(maps));
  std::vector<AlignedContig> aligned(contigs.size());
  std::deque<std::vector<double>> sampled_sites;
  std::vector<Molecule> sample;
  for (std::size_t i = 0; i < contigs.size(); ++i) {
    aligned[i].length = static_cast<double>(contigs[i].length);
    // The engine expects a molecule's labels to be merged up to the resolution itself.
    aligned[i].resolved_sites =
        merge_unresolved(contigs[i].sites, resolution / params::unresolved_fraction);
    aligned[i].fine_sites = merge_unresolved(contigs[i].sites, resolution);
    aligned[i].n_runs = contigs[i].n_runs;
    add_gapless_blocks(aligned[i], sampled_sites, sample);
  }
  const PlacementEngine engine(maps, sample, known, for_each);
  for_each(aligned.size(), [&](std::size_t i) {
    if (aligned[i].resolved_sites.size() >= min_labels) {
      find_alignments(aligned[i], engine, min_confidence);
    }
  });
  return {{std::move(guides), engine.rates().usual, engine.reference().resolved_sites.spacing(),
           stretches_of(aligned, maps.size(), engine.model().scale)},
          std::move(aligned)};
}

}  // namespace rescaf
