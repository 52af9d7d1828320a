#include "call/votes.hpp"

#include <algorithm>
#include <cmath>

#include "call/flanks.hpp"
#include "call/tuning.hpp"

namespace rescaf::call {

bool DoorScorer::cut_window(const TiedMolecule& molecule, const TiedPart& part, const Door& door,
                            std::size_t labels) {
  const bool is_forward = part.direction == door.anchor.direction;
  const std::size_t count = part.ties.size();
  const auto tie = [&](std::size_t i) { return part.ties[is_forward ? i : count - 1 - i]; };
  std::size_t before = 0;
  while (before < count && door.anchor.distance_to(tie(before).at) < 1) {
    ++before;
  }
  if (before < tuned::least_holding_ties ||
      door.anchor.distance_to(tie(before - 1).at) < -tuned::farthest_hold) {
    return false;
  }
  holding_ = std::min(before, tuned::holding_ties);
  const std::uint32_t first = tie(before - holding_).label;
  const auto along = [&](std::size_t label) {
    return std::abs(molecule.labels[label] - molecule.labels[first]);
  };
  const double at_door = along(tie(before - 1).label) - door.anchor.distance_to(tie(before - 1).at);
  const double changed = at_door + std::min(door.changed, tuned::farthest_scored);
  const Heading start{molecule.labels[first], is_forward ? 1 : -1};
  door_on_molecule_ = {start.after(at_door), start.direction};
  window_.at.clear();
  std::size_t label = first;
  for (; label < molecule.labels.size() && labels > 0; is_forward ? ++label : --label) {
    labels -= window_.at.emplace_back(along(label)) > changed ? 1U : 0U;
  }
  const double tip = is_forward ? molecule.length - molecule.labels[first] : molecule.labels[first];
  window_.length =
      label < molecule.labels.size() ? window_.at.back() : std::max(tip, window_.at.back());
  window_.label_density = 1 / genome_->spacing();
  add_surprise(window_, genome_->resolution());
  ties_.clear();
  for (std::size_t i = before - holding_; i < count; ++i) {
    const std::size_t own = is_forward ? tie(i).label - first : first - tie(i).label;
    if (own < window_.size()) {
      ties_.push_back({own, door.anchor.distance_to(tie(i).at)});
    }
  }
  holding_ = std::min(holding_, ties_.size());
  return window_.at.back() > at_door + genome_->resolution();
}

double DoorScorer::score(std::span<const double> beyond, double room,
                         std::vector<FitAnchor> guide) {
  // The sum follows a guide, so that must reach the last label.
  if (const FitAnchor last = guide.back();
      last.label + rescaf::tuned::labels_beyond_guide + 1 < window_.size()) {
    guide.push_back(
        {window_.size() - 1, last.reference + window_.at.back() - window_.at[last.label]});
  }
  const double reach = guide.back().reference + tuned::same_junction_reach +
                       (tuned::site_overreach * (window_.length - window_.at[guide.back().label]));
  sites_.resize(sites_before_);
  sites_.insert(sites_.end(), beyond.begin(), std::ranges::upper_bound(beyond, reach));
  const Overlay overlay{
      &window_, {0, window_.size()}, sites_, sites_.front() - tuned::farthest_hold, room, guide, 1};
  return sum_.run(overlay, genome_->rates()).score;
}

std::optional<double> DoorScorer::log_odds(const TiedMolecule& molecule, const TiedPart& part,
                                           const Door& door, std::size_t labels) {
  if (!cut_window(molecule, part, door, labels)) {
    return std::nullopt;
  }
  sites_ = genome_->sites_ahead({door.anchor.after(1), -door.anchor.direction},
                                genome_->resolution() - ties_.front().reference);
  std::ranges::reverse(sites_);
  std::ranges::for_each(sites_, [](double& site) { site = 1 - site; });
  sites_before_ = sites_.size();
  if (sites_.empty()) {
    return std::nullopt;
  }
  // Where the part goes on over another change, both alleles must be able to follow it.
  std::vector<FitAnchor> guide(ties_.begin(),
                               ties_.begin() + static_cast<std::ptrdiff_t>(holding_));
  for (const FitAnchor& tie : std::span(ties_).subspan(door.shift ? holding_ : ties_.size())) {
    if (const double at = tie.reference + door.shift.value_or(0); at > door.changed - 1) {
      guide.push_back({tie.label, at});
    }
  }
  const double reach = std::max(ties_.back().reference, 0.0) + tuned::same_junction_reach +
                       (tuned::site_overreach * window_.length);
  const double on_allele = score(door.sites, door.room, std::move(guide));
  return on_allele -
         score(genome_->sites_ahead({door.anchor.after(1), door.anchor.direction}, reach),
               genome_->room_ahead(door.anchor), ties_);
}

Flanks DoorScorer::flanks(const TiedMolecule& molecule, const Door& door) const {
  const Heading& own = door_on_molecule_;
  const Heading exit{door.anchor.after(door.changed - door.shift.value_or(0)),
                     door.anchor.direction};
  const auto score = [&](Heading on_molecule, Heading on_axis) {
    return static_cast<float>(flank_score(molecule, on_molecule, on_axis, *genome_).value_or(-1));
  };
  const float before = score(own.turned(), door.anchor.turned());
  const float after = score({own.after(door.changed), own.direction}, exit);
  return door.anchor.direction > 0 ? Flanks{before, after} : Flanks{after, before};
}

void add_votes(Variant& variant, std::size_t door, std::span<const TiedMolecule> molecules,
               DoorScorer& scorer, bool keeps_names) {
  const Door& own = variant.doors[door];
  const bool is_short = variant.is_short();
  const auto counted =
      static_cast<float>(is_short ? 1 : std::ranges::count(variant.doors, true, &Door::is_counted));
  const float weight = own.is_counted ? 1 / counted : 0;
  const auto earlier = std::ssize(variant.votes);
  for (const TiedMolecule& molecule : molecules) {
    for (const TiedPart& part : molecule.parts) {
      if (part.high() < own.anchor.at - tuned::farthest_hold ||
          part.low() > own.anchor.at + tuned::farthest_hold ||
          (is_short &&
           std::ranges::binary_search(variant.votes.begin(), variant.votes.begin() + earlier,
                                      molecule.number, {}, &Vote::molecule))) {
        continue;
      }
      if (const auto odds =
              scorer.log_odds(molecule, part, own,
                              is_short ? tuned::scored_labels_of_short : tuned::scored_labels)) {
        variant.votes.push_back({molecule.number, static_cast<float>(*odds), weight,
                                 static_cast<std::uint8_t>(door), part.mapq >= tuned::sure_mapq,
                                 *odds > tuned::telling_odds && variant.has_flanks()
                                     ? scorer.flanks(molecule, own)
                                     : unknown_flanks,
                                 static_cast<float>(scorer.on_molecule(own.changed / 2))});
        if (keeps_names) {
          variant.voter_names.try_emplace(molecule.number, molecule.name);
        }
      }
    }
  }
  std::ranges::inplace_merge(variant.votes, variant.votes.begin() + earlier, {}, &Vote::molecule);
}

}  // namespace rescaf::call
