#include "digest/enzyme_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <vector>

#include "rescaf/error.hpp"
#include "support/messages.hpp"
#include "support/sequence/iupac.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

// Two neighbouring letters swapped are the likelier slip.
constexpr std::size_t edit_cost = 4;
constexpr std::size_t swap_cost = 3;
constexpr std::size_t farthest_slip = 2 * edit_cost;

/// Exact up to `farthest_slip`; of more it says only that it is more.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  constexpr std::size_t too_far = farthest_slip + 1;
  if (std::max(from.size(), to.size()) - std::min(from.size(), to.size()) >
      farthest_slip / edit_cost) {
    return too_far;
  }
  std::vector<std::size_t> costs((from.size() + 1) * (to.size() + 1));
  const auto at = [&](std::size_t i, std::size_t j) -> std::size_t& {
    return costs[(i * (to.size() + 1)) + j];
  };
  for (std::size_t i = 0; i <= from.size(); ++i) {
    std::size_t least = i * edit_cost;
    for (std::size_t j = 0; j <= to.size(); ++j) {
      std::size_t& cost = at(i, j);
      cost = (i + j) * edit_cost;
      if (i > 0 && j > 0) {
        cost = std::min({at(i - 1, j - 1) + (from[i - 1] == to[j - 1] ? 0 : edit_cost),
                         at(i - 1, j) + edit_cost, at(i, j - 1) + edit_cost});
      }
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        cost = std::min(cost, at(i - 2, j - 2) + swap_cost);
      }
      least = std::min(least, cost);
    }
    // A swap steps over a row, in which it counts as a whole edit.
    if (least > farthest_slip + edit_cost - swap_cost) {
      return too_far;
    }
  }
  return costs.back();
}

/// People type Roman numerals as digits or as the letter l: Dpn2, Dpnll.
std::string with_roman_ending(std::string key) {
  const std::size_t stem = key.find_last_not_of("l1") + 1;
  key = key.substr(0, stem) + std::string(key.size() - stem, 'i');
  if (key.ends_with('2') || key.ends_with('3')) {
    key.replace(key.size() - 1, 1, key.ends_with('2') ? "ii" : "iii");
  }
  return key;
}

/// `t` or `b` for the name of a nickase, else a blank.
char nicked_strand(std::string_view key) {
  return key.starts_with("nt") || key.starts_with("nb") ? key[1] : ' ';
}

/// A name, with a warning if it cuts other strands than the typed name would.
std::string as_suggestion(std::string_view name, char typed_strand) {
  const char strand = nicked_strand(enzyme_key(name));
  if (strand == typed_strand) {
    return std::string(name);
  }
  if (strand == ' ') {
    return fmt::format("{} (which is no nickase)", name);
  }
  return fmt::format("{} (which nicks the {}{} strand)", name, typed_strand == ' ' ? "" : "other, ",
                     strand == 't' ? "top" : "bottom");
}

std::vector<std::string> similar_names(std::string_view name, std::span<const Enzyme> known) {
  constexpr std::size_t most_suggestions = 5;
  const std::string typed = enzyme_key(name.substr(0, 40));
  const std::string roman = with_roman_ending(typed);
  std::multimap<std::size_t, std::string_view> by_distance{
      {edit_distance(typed, "arima"), "arima"}, {edit_distance(typed, "arimav2"), "arima-v2"}};
  for (const Enzyme& enzyme : known) {
    const std::string key = enzyme_key(enzyme.name);
    const std::size_t plain = edit_distance(typed, key);
    const std::size_t distance =
        roman == typed ? plain : std::min(plain, edit_distance(roman, key));
    if (distance <= farthest_slip) {
      by_distance.emplace(distance, enzyme.name);
    }
  }
  std::vector<std::string> similar;
  for (const auto& [distance, other] : by_distance) {
    if (distance <= farthest_slip && similar.size() < most_suggestions) {
      similar.push_back(as_suggestion(other, nicked_strand(typed)));
    }
  }
  return similar;
}

/// "T^TAA (MseI, SaqAI, Tru1I)" for each way in which known enzymes cut a motif.
std::vector<std::string> cuts_of_motif(std::string_view motif, std::span<const Enzyme> known) {
  std::map<std::string_view, std::vector<std::string_view>> names;
  for (const Enzyme& enzyme : known) {
    if (has_motif(enzyme, motif)) {
      names[enzyme.notation].emplace_back(enzyme.name);
    }
  }
  std::vector<std::string> cuts;
  cuts.reserve(names.size());
  for (const auto& [notation, enzymes] : names) {
    cuts.push_back(fmt::format("{} ({})", notation, fmt::join(enzymes, ", ")));
  }
  return cuts;
}

}  // namespace

std::string enzyme_key(std::string_view name) {
  std::string key = lower_case(name);
  for (const std::string_view variant : {"-v2", "-hf", "-hfv2"}) {
    if (key.ends_with(variant)) {
      key.resize(key.size() - variant.size());
    }
  }
  std::erase_if(key, is_name_punctuation);
  return key;
}

bool has_motif(const Enzyme& enzyme, std::string_view motif) {
  return lower_case(enzyme.motif) == lower_case(motif) || enzyme.motif == reverse_complement(motif);
}

void refuse_unknown_enzyme(std::string_view name, std::span<const Enzyme> known) {
  if (std::ranges::all_of(name, iupac_bases)) {
    if (const std::vector<std::string> cuts = cuts_of_motif(name, known); !cuts.empty()) {
      throw UsageError(fmt::format(
          "the motif {} does not say where the cut is; name the enzyme, or write its cut: {}",
          quote(name), fmt::join(cuts, " or ")));
    }
    if (name.find_first_not_of("ACGTNacgtn") == std::string_view::npos) {
      throw UsageError(
          fmt::format("the motif {} does not say where the cut is, and no known enzyme has it; put "
                      "^ where the top strand is cut, as in G^ANTC",
                      quote(name)));
    }
  }
  const std::vector<std::string> similar = similar_names(name, known);
  throw UsageError(fmt::format(
      "unknown enzyme {}; {}`rescaf enzymes` lists the names, and a motif needs its cut, as in "
      "G^ANTC",
      quote(name),
      similar.empty() ? "" : fmt::format("did you mean {}? ", fmt::join(similar, ", "))));
}

}  // namespace rescaf
