#include "formats/maps/rmap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "formats/tables/coordinate.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

/// What a line would be as an Rmap's second: two words for the enzyme, and then sizes.
struct SizeLine {
  explicit SizeLine(std::string_view line) {
    for (std::string_view word; !(word = take_word(line)).empty(); ++words) {
      const bool is_number = parse_decimal_bases(word) || parse_coordinate(word).is_number();
      const bool has_point = is_number && word.find('.') != std::string_view::npos;
      if (words < 2) {
        numeric_names += is_number ? 1 : 0;
        has_names = has_names && !has_point && word.find_first_of(",;") == std::string_view::npos;
      } else {
        sizes += is_number ? 1 : 0;
        has_decimals = has_decimals || has_point;
      }
    }
  }

  /// Two whole numbers may be names too, but only before sizes that are not.
  [[nodiscard]] bool fits() const {
    return has_names && sizes > 0 && (numeric_names < 2 || has_decimals);
  }
  /// A name may go on with some numbers, such as a length and a count.
  [[nodiscard]] bool is_no_name() const { return sizes > 3 && sizes + 2 == words; }
  /// It is no row of BED or of a table of labels.
  [[nodiscard]] bool is_long() const {
    return fits() && sizes + 2 == words && (numeric_names == 0 || is_no_name());
  }

  std::size_t words = 0;
  std::size_t sizes = 0;
  int numeric_names = 0;
  bool has_names = true;
  bool has_decimals = false;
};

bool is_comment(std::string_view line) {
  return trim(line).empty() || line.starts_with('#');
}

/// How many lines stand above the first Rmap, without blank ones and comments.
std::optional<std::size_t> preamble_lines(std::string_view text) {
  constexpr std::size_t most_lines = 50;
  std::vector<SizeLine> lines;
  while (lines.size() < most_lines && !text.empty()) {
    if (const std::string_view line = take_until(text, '\n'); !is_comment(line)) {
      lines.emplace_back(line);
    }
  }
  for (std::size_t name = 0; name + 1 < lines.size(); ++name) {
    // Under a table's header, a row with two words first has as many cells as that.
    const SizeLine& sizes = lines[name + 1];
    const bool is_next_longer = name + 2 < lines.size() && lines[name + 2].is_no_name();
    if (sizes.is_long() && !lines[name].is_no_name() && (sizes.is_no_name() || !is_next_longer) &&
        (lines[name].words == 1 || sizes.words > lines[name].words + 3)) {
      // Short Rmaps may come first.
      while (
          name >= 2 && lines[name - 1].fits() &&
          lines[name - 1].sizes + 2 == lines[name - 1].words &&
          (lines[name - 1].has_decimals || lines[name - 1].numeric_names == sizes.numeric_names)) {
        name -= 2;
      }
      // An Rmap that is broken is no preamble.
      return std::ranges::any_of(std::span(lines).first(name), &SizeLine::is_no_name) ? 0 : name;
    }
  }
  return std::nullopt;
}

class RmapSource final : public TextMolecules {
 public:
  RmapSource(TextInput text, std::size_t preamble) : TextMolecules(std::move(text)) {
    std::string_view line;
    for (std::size_t skipped = 0; skipped < preamble; ++skipped) {
      next_line(line);
    }
    log::info("{}: Rmaps in Valouev's format{}", name(),
              preamble > 0 ? fmt::format(", under a preamble that ends {}", quote(line)) : "");
  }

  bool next(MoleculeRecord& molecule) override {
    constexpr double kilobase = 1000;
    std::string_view line;
    if (!next_line(line)) {
      return false;
    }
    molecule.name = first_word(line);
    if (SizeLine(line).is_no_name() || !next_line(line) || !SizeLine(line).fits()) {
      lines().fail(
          fmt::format("the Rmap {} needs a line with its name, then one with two words for the "
                      "enzyme and the sizes; restore what is missing",
                      quote(molecule.name)));
    }
    take_word(line);
    take_word(line);
    molecule.labels.clear();
    molecule.length = 0;
    while (!trim(line).empty()) {
      molecule.length += kilobase * parse_bases(take_word(line), "the size", lines());
      molecule.labels.push_back(molecule.length);
    }
    if (molecule.length > static_cast<double>(max_position)) {
      lines().fail("the sizes add up to more than 2^46 bases; give them in kb");
    }
    molecule.labels.pop_back();
    check_molecule(molecule, lines());
    return true;
  }

 private:
  bool next_line(std::string_view& line) {
    while (lines().next(line)) {
      if (!is_comment(line)) {
        return true;
      }
    }
    return false;
  }
};

}  // namespace

bool looks_like_rmaps(std::string_view start_of_text) {
  return preamble_lines(start_of_text).has_value();
}

std::unique_ptr<MoleculeSource> read_rmaps(TextInput text) {
  const std::size_t preamble = preamble_lines(text.peek()).value_or(0);
  return std::make_unique<RmapSource>(std::move(text), preamble);
}

}  // namespace rescaf
