#include "jobs/repeats/repeats_log.hpp"

#include <algorithm>
#include <map>

#include "formats/results/repeats/repeat_tables.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {

void log_sized(std::string_view prefix, const ListedLoci& loci, const SizedSample& sample) {
  using repeats::Status;
  std::map<Status, Examples> by_status;
  for (std::size_t i = 0; i < loci.rows.size(); ++i) {
    const Status worst =
        std::ranges::max_element(sample.results[i].alleles, {}, &repeats::Allele::status)->status;
    by_status[worst].add(loci.rows[i].name);
  }
  log::info("{}sized all alleles at {} of {} loci", prefix,
            with_commas(by_status[Status::sized].count()), with_commas(loci.rows.size()));
  for (const auto& [status, names] : by_status) {
    // Loci outside the reference have had their warning.
    if (status != Status::sized && status != Status::outside_reference) {
      const auto& [name, meaning] = allele_table::statuses.at(static_cast<std::size_t>(status));
      log::warn("{}{} at {}: {}", prefix, name, names.list(), meaning);
    }
  }
}

}  // namespace rescaf
