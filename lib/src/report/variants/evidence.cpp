#include "report/variants/evidence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/results/variants/evidence_table.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

namespace cell = evidence_table;

BreakView::Row read_row(const OwnTable& table) {
  return {std::string(table[cell::molecule]), table.signed_number(cell::start),
          table.signed_number(cell::end), table.signed_numbers(cell::positions)};
}

void add_row(const OwnTable& table, std::size_t sample, std::vector<BreakView>& views) {
  constexpr std::ptrdiff_t most_views = 2;
  constexpr std::size_t most_rows = 30;
  const std::string_view kind = table[cell::kind];
  if (kind == cell::reference_map &&
      std::ranges::count(views, sample, &BreakView::sample) < most_views &&
      table.signed_number(cell::start) < table.signed_number(cell::end)) {
    views.push_back({std::string(table[cell::contig]), read_row(table), {}, {}, {}, sample});
  } else if (kind == cell::allele_map && !views.empty()) {
    views.back().allele = read_row(table);
  } else if ((kind == cell::with_allele || kind == cell::without_allele) && !views.empty() &&
             views.back().with.size() + views.back().without.size() < most_rows) {
    (kind == cell::with_allele ? views.back().with : views.back().without)
        .push_back(read_row(table));
  } else {
    table.fail("a call has no place for this row");
  }
}

/// Ids are numbers in a row, so those of another run are mostly there too.
bool is_at(const BreakView& view, const ReportedCall& call, const CallSet& set) {
  constexpr Position farthest = 1'000'000;
  const auto is_near = [&](std::uint32_t contig, Position at) {
    return set.find_contig(view.contig) == contig && at > view.reference.start - farthest &&
           at < view.reference.end + farthest;
  };
  return is_near(call.contig, call.start) || is_near(call.end_contig, call.end);
}

}  // namespace

BreakViews read_evidence(OwnTable table, const CallSet& set,
                         const std::vector<const ReportedCall*>& wanted) {
  BreakViews views;
  for (const ReportedCall* const call : wanted) {
    views.try_emplace(call->id);
  }
  const bool names_samples = table.peek().ends_with(cell::sample_column);
  if (!table.next(1) ||
      table.line() != fmt::format("{}{}", cell::header, names_samples ? cell::sample_column : "")) {
    table.fail("the header is missing");
  }
  while (table.next(names_samples ? cell::sample + 1 : cell::positions + 1)) {
    const auto own = views.find(table[cell::call]);
    const auto sample =
        names_samples && own != views.end()
            ? std::ranges::find(set.samples, table[cell::sample], &ReportedSample::name)
            : set.samples.begin();
    if (own != views.end() && sample != set.samples.end()) {
      add_row(table, static_cast<std::size_t>(sample - set.samples.begin()), own->second);
    }
  }
  for (const ReportedCall* const call : wanted) {
    if (!set.is_given && std::ranges::none_of(views[call->id], [&](const BreakView& view) {
          return is_at(view, *call, set);
        })) {
      fail(table.lines().name(),
           fmt::format("it lacks the call {} of the VCF; pass the --evidence of the same run",
                       quote(call->id)));
    }
  }
  return views;
}

}  // namespace rescaf
