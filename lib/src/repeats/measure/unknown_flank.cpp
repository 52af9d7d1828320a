#include "repeats/measure/unknown_flank.hpp"

#include <algorithm>

#include "repeats/flanks/copy_finder.hpp"
#include "repeats/measure/label_pattern.hpp"
#include "repeats/measure/parameters.hpp"

namespace rescaf::repeats {
namespace {

/// A flank that is tried, and the molecules that it explains better than the known ones.
struct FlankDraft {
  Flank flank;
  std::vector<const Crossing*> molecules;
  double gain = 0;
};

class FlankLearner {
 public:
  FlankLearner(std::span<const Crossing* const> crossings, std::span<const Flank> known,
               const call::Genome& genome)
      : first_site_(known.front().sites().front()), genome_(&genome) {
    for (const Crossing* const crossing : crossings) {
      if (crossing->labels_beyond().at.size() >= params::min_foreign_labels) {
        scored_.emplace_back(crossing, crossing->best_score(known));
      }
    }
  }

  [[nodiscard]] std::optional<FlankDraft> best_draft() const {
    std::optional<FlankDraft> best;
    const std::size_t stride = 1 + (scored_.size() / (params::max_flank_drafts + 1));
    for (std::size_t i = 0; i < scored_.size(); i += stride) {
      FlankDraft draft = draft_of(scored_[i].first->labels_beyond().at);
      if (draft.molecules.size() >= params::min_learnt_molecules &&
          (!best || draft.gain > best->gain)) {
        best = std::move(draft);
      }
    }
    return best;
  }

  /// One molecule's labels have its errors, so the draft is made again from all that fit it.
  [[nodiscard]] FlankDraft refined(const FlankDraft& draft) const {
    std::vector<DirectedLabels> molecules;
    molecules.reserve(draft.molecules.size());
    for (const Crossing* const crossing : draft.molecules) {
      molecules.push_back(crossing->labels_from_edge(draft.flank));
    }
    const std::vector<double> labels =
        common_labels(molecules, params::pattern_length, params::min_pattern_fraction);
    if (labels.size() < params::min_foreign_labels) {
      return draft;
    }
    const FlankDraft again = draft_of(labels);
    return again.molecules.size() >= params::min_learnt_molecules ? again : draft;
  }

 private:
  [[nodiscard]] FlankDraft draft_of(std::vector<double> sites) const {
    sites.resize(std::min(sites.size(), params::learnt_flank_labels));
    std::ranges::for_each(sites,
                          [shift = first_site_ - sites.front()](double& at) { at += shift; });
    FlankDraft draft{Flank(std::move(sites), 0, *genome_), {}};
    for (const auto& [crossing, known] : scored_) {
      if (const double gain = crossing->best_score({&draft.flank, 1}) - known;
          gain >= params::min_learnt_gain) {
        draft.molecules.push_back(crossing);
        draft.gain += gain;
      }
    }
    return draft;
  }

  double first_site_;
  const call::Genome* genome_;
  std::vector<std::pair<const Crossing*, double>> scored_;
};

}  // namespace

std::optional<Flank> learn_unknown_flank(std::span<const Crossing* const> crossings,
                                         std::span<const Flank> known, const call::Genome& genome) {
  const FlankLearner learner(crossings, known, genome);
  const std::optional<FlankDraft> draft = learner.best_draft();
  if (!draft) {
    return std::nullopt;
  }
  Flank flank = learner.refined(*draft).flank;
  flank.name = "unknown";
  return is_among(flank, known, genome) ? std::nullopt : std::optional(std::move(flank));
}

}  // namespace rescaf::repeats
