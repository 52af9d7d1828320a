#include "jobs/assign/closing_log.hpp"

#include <algorithm>

#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {

void log_outcome(const Outcome& outcome, const Closeness& closeness) {
  ContigSummary total;
  Examples sparse;
  for (const Inputs::Contig& contig : outcome.inputs->contigs) {
    const ContigSummary summary = outcome.summarise(contig);
    total.fragments += summary.fragments;
    total.sites += summary.sites;
    add_to(total.score, summary.score);
    if (summary.is_sparse()) {
      sparse.add(summary.contig);
    }
  }
  const Score& score = total.score;
  log::info("assigned {} of {} to {} of {} on {}", with_commas(score.assigned),
            counted(total.fragments, "fragment"), with_commas(score.sites_used),
            counted(total.sites, "site"), counted(outcome.inputs->contigs.size(), "contig"));
  log::info("cost {}; total distance {} bp; {} displaced ({})", to_string(score.cost),
            to_string(score.distance), with_commas(score.displaced),
            percent(score.displaced, score.assigned));

  const Objective& objective = outcome.task->objective;
  if (objective.model == Model::nearest || objective.site_penalty) {
    return;
  }
  if (sparse.count() > 0 && !outcome.task->group_by_name) {
    log::warn(
        "{} ({}) with fewer fragments than sites: no two fragments share a site there, "
        "even if they lie at one position",
        counted(sparse.count(), "sparse contig"), sparse.list());
  }
  if (!objective.fragment_penalty && score.displaced > 0 &&
      static_cast<double>(score.displaced) >=
          notable_displaced_share * static_cast<double>(score.assigned)) {
    log::warn(
        "{} of the fragments are displaced from their nearest site: without penalties as many "
        "sites as possible must be used, so one missed site or false cut shifts a run of "
        "fragments; try "
        "--tolerance {}",
        percent(score.displaced, score.assigned), closeness.tolerance());
  } else if (const double mean = static_cast<double>(score.displaced_distance) /
                                 static_cast<double>(std::max<std::size_t>(score.displaced, 1));
             are_moved_far(mean, closeness.distances())) {
    log::warn(
        "{} moved by {:.0f} bp on average, though most lie within {} bp of a site. This model "
        "gives "
        "every site a fragment, even one that was not cut; to let sites go unused, give "
        "--tolerance {}",
        counted(score.displaced, "fragment"), mean, closeness.tolerance(), closeness.tolerance());
  }
}

}  // namespace rescaf
