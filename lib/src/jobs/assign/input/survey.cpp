#include "jobs/assign/input/survey.hpp"

#include "pipeline/parallel.hpp"
#include "support/log.hpp"

namespace rescaf {

Closeness survey(const Inputs& inputs, SurveyExtent coverage) {
  struct Item {
    LoadedBlock loaded;
    std::vector<Closeness::Observation> observations;
  };
  const FragmentStore& store = *inputs.fragments;
  const std::size_t block_step =
      coverage == SurveyExtent::sample ? 1 + (store.block_count() / 64) : 1;
  const std::size_t row_step = block_step > 1 ? 7 : 1;
  Closeness closeness;
  for_each_in_order<Item>(
      0, (store.block_count() + block_step - 1) / block_step,
      [&](std::size_t number, Item& item) {
        store.load(number * block_step, false, item.loaded);
        item.observations.clear();
        const auto& rows = item.loaded.block.rows;
        for (std::size_t i = 0; i < rows.size(); i += row_step) {
          const SiteAxis axis = inputs.axis_of(rows[i].contig);
          const bool has_sites = !axis.sites.empty() && !rows[i].is_siteless;
          for (std::size_t side = 0; side < positions_per_row(inputs.anchor) && has_sites; ++side) {
            item.observations.push_back(
                Closeness::observe(axis, anchor_position(rows[i], inputs.anchor, side)));
          }
        }
      },
      [&](const Item& item) {
        for (const Closeness::Observation& observation : item.observations) {
          closeness.add(observation);
        }
      });
  return closeness;
}

void warn_if_random(const Closeness& closeness) {
  if (closeness.looks_random()) {
    log::warn(
        "the fragments lie no nearer to the sites than random positions would (median {} bp); "
        "check the enzyme, the reference and --anchor",
        closeness.median());
  }
}

}  // namespace rescaf
