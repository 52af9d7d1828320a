#include "rescaf/enzyme.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <ranges>

#include "digest/enzyme_names.hpp"
#include "digest/motif.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

struct EnzymeEntry {
  std::string_view name;
  std::string_view notation;
  std::string_view note = {};  // NOLINT(readability-redundant-member-init): GCC wants a default
};

// A nick has one coordinate whichever strand the motif is on, so its two offsets are equal.
constexpr auto entries = std::to_array<EnzymeEntry>({
#include "digest/rebase_table.inc"
    {"Nt.BspQI", "GCTCTTC(1/1)", "nick in the motif's strand"},
    {"Nb.BssSI", "CACGAG(-1/-1)", "nick in the opposite strand"},
    {"Nb.BbvCI", "CCTCAGC(-2/-2)", "nick in the opposite strand"},
    {"Nb.BsmI", "GAATGC(-1/-1)", "nick in the opposite strand"},
    {"Nb.BsrDI", "GCAATG(0/0)", "nick in the opposite strand"},
    {"DLE-1", "^CTTAAG", "label; the position is the start of the motif"},
    {"Nt.AlwI", "GGATC(4/4)", "nick in the motif's strand"},
    {"Nt.BbvCI", "CCTCAGC(-5/-5)", "nick in the motif's strand"},
    {"Nt.BsmAI", "GTCTC(1/1)", "nick in the motif's strand"},
    {"Nt.BstNBI", "GAGTC(4/4)", "nick in the motif's strand"},
    {"Nt.CviPII", "CCD(-3/-3)", "nick in the motif's strand"},
    {"Nb.BtsI", "GCAGTG(0/0)", "nick in the opposite strand"},
});

Enzyme to_enzyme(const EnzymeEntry& entry) {
  Enzyme enzyme = parse_motif(entry.notation);
  enzyme.name = entry.name;
  enzyme.note = entry.note;
  return enzyme;
}

/// The enzymes of an Arima Hi-C kit; none for any other name.
std::vector<Enzyme> kit_named(std::string_view name) {
  // In a kit's name, the version matters.
  std::string version = lower_case(name);
  std::erase_if(version, is_name_punctuation);
  std::string_view rest = version;
  if (!skip_prefix(rest, "arima")) {
    return {};
  }
  skip_prefix(rest, "hic");
  skip_prefix(rest, "hf");
  const bool has_v = skip_prefix(rest, "v");
  const bool is_second = rest == "2" || rest == "20";
  if (!is_second && rest != "1" && rest != "10" && (has_v || !rest.empty())) {
    return {};
  }
  std::vector enzymes{parse_motif("^GATC"), parse_motif("G^ANTC")};
  if (is_second) {
    enzymes.insert(enzymes.end(), {parse_motif("C^TNAG"), parse_motif("T^TAA")});
  }
  for (Enzyme& enzyme : enzymes) {
    enzyme.note = is_second ? "Arima's four-enzyme kit" : "Arima's two-enzyme kit";
  }
  log::info("{} is Arima's {}", quote(name),
            is_second ? "four-enzyme kit: ^GATC, G^ANTC, C^TNAG and T^TAA"
                      : "two-enzyme kit, ^GATC and G^ANTC; the four-enzyme kit is arima-v2");
  return enzymes;
}

/// None for an unknown name.
std::vector<Enzyme> named(std::string_view name) {
  static const auto by_key = [] {
    std::map<std::string, const EnzymeEntry*> all;
    for (const EnzymeEntry& entry : entries) {
      all.emplace(enzyme_key(entry.name), &entry);
    }
    return all;
  }();
  const auto found = by_key.find(enzyme_key(name));
  return found == by_key.end() ? kit_named(name) : std::vector{to_enzyme(*found->second)};
}

/// Resolves and removes the first name or motif. A name may hold blanks itself: `Hind III`.
std::vector<Enzyme> take_enzymes(std::string_view& words) {
  constexpr std::size_t most_words_in_a_name = 3;
  const std::string_view first = take_word(words);
  if (first.find_first_of("^(") != std::string_view::npos) {
    return {parse_motif(first)};
  }
  std::vector readings{std::pair(std::string(first), words)};
  while (readings.size() < most_words_in_a_name && !readings.back().second.empty()) {
    auto [name, rest] = readings.back();
    name.append("-").append(take_word(rest));
    readings.emplace_back(name, rest);
  }
  for (const auto& [name, rest] : std::views::reverse(readings)) {
    if (std::vector<Enzyme> enzymes = named(name); !enzymes.empty()) {
      words = rest;
      return enzymes;
    }
  }
  refuse_unknown_enzyme(first, known_enzymes());
}

}  // namespace

const std::vector<Enzyme>& known_enzymes() {
  static const std::vector<Enzyme> all = [] {
    std::vector<Enzyme> enzymes(entries.size());
    std::ranges::transform(entries, enzymes.begin(), to_enzyme);
    return enzymes;
  }();
  return all;
}

std::vector<Enzyme> find_enzymes(const std::vector<std::string>& names_or_motifs) {
  std::vector<Enzyme> enzymes;
  for (const std::string& entry : split_lists(names_or_motifs)) {
    for (std::string_view words = entry; !words.empty();) {
      for (Enzyme& enzyme : take_enzymes(words)) {
        if (std::ranges::find(enzymes, enzyme.name, &Enzyme::name) == enzymes.end()) {
          enzymes.push_back(std::move(enzyme));
        }
      }
    }
  }
  if (enzymes.empty() && !names_or_motifs.empty()) {
    throw UsageError("the list of enzymes is empty; give a name such as DpnII");
  }
  return enzymes;
}

}  // namespace rescaf
