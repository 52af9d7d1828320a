#include "call/genotype/allele_scores.hpp"

#include <algorithm>
#include <cmath>

#include "call/genotype/flanks.hpp"
#include "call/genotype/parameters.hpp"
#include "call/parameters.hpp"
#include "maps/likelihood/parameters.hpp"
#include "place/run_checks.hpp"

namespace rescaf::call {

bool AlleleScorer::cut_window(const AlignedMolecule& molecule, const AlignedPart& part,
                              const Breakpoint& breakpoint, std::size_t labels) {
  const bool is_forward = part.direction == breakpoint.anchor.direction;
  const std::size_t count = part.pairs.size();
  const auto pair_at = [&](std::size_t i) { return part.pairs[is_forward ? i : count - 1 - i]; };
  std::size_t before = 0;
  while (before < count && breakpoint.anchor.distance_to(pair_at(before).at) < 1) {
    ++before;
  }
  if (before < params::min_anchor_pairs ||
      breakpoint.anchor.distance_to(pair_at(before - 1).at) < -params::max_anchor_distance) {
    return false;
  }
  anchor_count_ = std::min(before, params::anchor_pairs);
  const std::uint32_t first = pair_at(before - anchor_count_).label;
  const auto along = [&](std::size_t label) {
    return std::abs(molecule.labels[label] - molecule.labels[first]);
  };
  const double at_breakpoint =
      along(pair_at(before - 1).label) - breakpoint.anchor.distance_to(pair_at(before - 1).at);
  const double changed = at_breakpoint + std::min(breakpoint.changed, params::max_scored_distance);
  const DirectedPosition start{molecule.labels[first], is_forward ? 1 : -1};
  breakpoint_on_molecule_ = {start.after(at_breakpoint), start.direction};
  window_.at.clear();
  std::size_t label = first;
  for (; label < molecule.labels.size() && labels > 0; is_forward ? ++label : --label) {
    labels -= window_.at.emplace_back(along(label)) > changed ? 1U : 0U;
  }
  const double tip = is_forward ? molecule.length - molecule.labels[first] : molecule.labels[first];
  window_.length =
      label < molecule.labels.size() ? window_.at.back() : std::max(tip, window_.at.back());
  window_.label_density = 1 / genome_->spacing();
  set_background_costs(window_, genome_->resolution());
  pairs_.clear();
  for (std::size_t i = before - anchor_count_; i < count; ++i) {
    const std::uint32_t own = is_forward ? pair_at(i).label - first : first - pair_at(i).label;
    if (own < window_.size()) {
      pairs_.push_back({own, breakpoint.anchor.distance_to(pair_at(i).at)});
    }
  }
  anchor_count_ = std::min(anchor_count_, pairs_.size());
  return window_.at.back() > at_breakpoint + genome_->resolution();
}

double AlleleScorer::score(std::span<const double> beyond, double contig_end,
                           std::vector<AlignedPair> guide) {
  // The likelihood follows a guide, so the guide must reach the last label.
  if (const AlignedPair last = guide.back();
      last.label + rescaf::params::labels_beyond_guide + 1 < window_.size()) {
    guide.push_back({window_.size() - 1, last.at + window_.at.back() - window_.at[last.label]});
  }
  const double reach = guide.back().at + params::same_junction_reach +
                       (params::site_overreach * (window_.length - window_.at[guide.back().label]));
  sites_.resize(sites_before_);
  sites_.insert(sites_.end(), beyond.begin(), std::ranges::upper_bound(beyond, reach));
  const AlignmentTask task{&window_,   {0, window_.size()},
                           sites_,     sites_.front() - params::max_anchor_distance,
                           contig_end, guide,
                           1};
  return sum_.score(task, genome_->rates());
}

std::optional<double> AlleleScorer::log_odds(const AlignedMolecule& molecule,
                                             const AlignedPart& part, const Breakpoint& breakpoint,
                                             std::size_t labels) {
  if (!cut_window(molecule, part, breakpoint, labels)) {
    return std::nullopt;
  }
  sites_ = genome_->sites_ahead({breakpoint.anchor.after(1), -breakpoint.anchor.direction},
                                genome_->resolution() - pairs_.front().at);
  std::ranges::reverse(sites_);
  std::ranges::for_each(sites_, [](double& site) { site = 1 - site; });
  sites_before_ = sites_.size();
  if (sites_.empty()) {
    return std::nullopt;
  }
  // Where the part goes on over another variant, both alleles must be able to follow it.
  std::vector<AlignedPair> guide(pairs_.begin(),
                                 pairs_.begin() + static_cast<std::ptrdiff_t>(anchor_count_));
  for (const AlignedPair& pair_at :
       std::span(pairs_).subspan(breakpoint.shift ? anchor_count_ : pairs_.size())) {
    if (const double at = pair_at.at + breakpoint.shift.value_or(0); at > breakpoint.changed - 1) {
      guide.push_back({pair_at.label, at});
    }
  }
  const double reach = std::max(pairs_.back().at, 0.0) + params::same_junction_reach +
                       (params::site_overreach * window_.length);
  const double on_allele = score(breakpoint.sites, breakpoint.contig_end, std::move(guide));
  return on_allele - score(genome_->sites_ahead(
                               {breakpoint.anchor.after(1), breakpoint.anchor.direction}, reach),
                           genome_->distance_to_end(breakpoint.anchor), pairs_);
}

std::uint16_t AlleleScorer::labels_before(const AlignedMolecule& molecule) const {
  const auto next = std::ranges::lower_bound(molecule.labels, breakpoint_on_molecule_.at);
  const std::ptrdiff_t count = breakpoint_on_molecule_.direction > 0
                                   ? next - molecule.labels.begin()
                                   : molecule.labels.end() - next;
  return static_cast<std::uint16_t>(std::min<std::ptrdiff_t>(count, UINT16_MAX));
}

FlankScores AlleleScorer::flanks(const AlignedMolecule& molecule,
                                 const Breakpoint& breakpoint) const {
  const DirectedPosition& own = breakpoint_on_molecule_;
  const DirectedPosition exit{
      breakpoint.anchor.after(breakpoint.changed - breakpoint.shift.value_or(0)),
      breakpoint.anchor.direction};
  const auto score = [&](DirectedPosition on_molecule, DirectedPosition on_axis) {
    return static_cast<float>(flank_score(molecule, on_molecule, on_axis, *genome_).value_or(-1));
  };
  const float before = score(own.reversed(), breakpoint.anchor.reversed());
  const float after = score({own.after(breakpoint.changed), own.direction}, exit);
  return breakpoint.anchor.direction > 0 ? FlankScores{before, after} : FlankScores{after, before};
}

void score_molecules(Variant& variant, std::size_t breakpoint,
                     std::span<const AlignedMolecule> molecules, AlleleScorer& scorer,
                     bool keeps_names) {
  const Breakpoint& own = variant.breakpoints[breakpoint];
  const bool is_short = variant.is_short();
  const auto counted = static_cast<float>(
      is_short ? 1 : std::ranges::count(variant.breakpoints, true, &Breakpoint::is_counted));
  const float weight = own.is_counted ? 1 / counted : 0;
  const auto earlier = std::ssize(variant.allele_scores);
  for (const AlignedMolecule& molecule : molecules) {
    for (const AlignedPart& part : molecule.parts) {
      if (part.high() < own.anchor.at - params::max_anchor_distance ||
          part.low() > own.anchor.at + params::max_anchor_distance ||
          (is_short && std::ranges::binary_search(variant.allele_scores.begin(),
                                                  variant.allele_scores.begin() + earlier,
                                                  molecule.number, {}, &AlleleScore::molecule))) {
        continue;
      }
      if (const auto odds =
              scorer.log_odds(molecule, part, own,
                              is_short ? params::scored_labels_of_short : params::scored_labels)) {
        variant.allele_scores.push_back(
            {molecule.number, static_cast<float>(*odds), weight,
             static_cast<std::uint8_t>(breakpoint), part.mapq >= confident_mapq,
             *odds > params::informative_log_odds && variant.has_flanks()
                 ? scorer.flanks(molecule, own)
                 : unknown_flanks,
             static_cast<float>(scorer.on_molecule(own.changed / 2)),
             scorer.labels_before(molecule)});
        if (keeps_names) {
          variant.molecule_names.try_emplace(molecule.number, molecule.name);
        }
      }
    }
  }
  std::ranges::inplace_merge(variant.allele_scores, variant.allele_scores.begin() + earlier, {},
                             &AlleleScore::molecule);
}

}  // namespace rescaf::call
