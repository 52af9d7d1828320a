#include "digest/motif.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "rescaf/error.hpp"
#include "support/messages.hpp"
#include "support/sequence/iupac.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

class MotifParser {
 public:
  explicit MotifParser(std::string_view notation) : notation_(notation), rest_(notation) {}

  Enzyme parse() {
    Enzyme enzyme;
    for (const char letter : notation_) {
      enzyme.notation +=
          letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
    enzyme.name = enzyme.notation;
    rest_ = enzyme.notation;
    const auto before = offsets();
    const auto caret = letters(enzyme.motif);
    const auto after = offsets();
    if (!rest_.empty()) {
      refuse("it has text after the cut offsets");
    }
    if (caret.has_value() == (before || after)) {
      refuse(caret ? "it has both ^ and offsets" : "it does not say where the cut is");
    }
    const auto length = static_cast<Position>(enzyme.motif.size());
    if (caret) {
      enzyme.cuts.push_back({*caret, length - *caret});
    }
    if (before) {
      enzyme.cuts.push_back({-before->top, -before->bottom});
    }
    if (after) {
      enzyme.cuts.push_back({length + after->top, length + after->bottom});
    }
    return enzyme;
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw UsageError(fmt::format("cannot use the motif {}: {}; write it like G^ANTC or GGTCTC(1/5)",
                                 quote(notation_), cause));
  }

  /// Reads the motif and returns the place of its caret.
  std::optional<Position> letters(std::string& motif) {
    std::optional<Position> caret;
    for (; !rest_.empty() && rest_.front() != '('; rest_.remove_prefix(1)) {
      if (rest_.front() == '^' && !caret) {
        caret = static_cast<Position>(motif.size());
      } else if (iupac_bases(rest_.front()) == 0) {
        refuse(fmt::format("{} is no IUPAC base", quote(rest_.substr(0, 1))));
      } else if (motif.size() == max_motif_length) {
        refuse(fmt::format("it is longer than {} bases", max_motif_length));
      } else {
        motif += rest_.front() == 'U' ? 'T' : rest_.front();
      }
    }
    if (motif.find_first_not_of('N') == std::string::npos) {
      refuse("it has no base other than N");
    }
    return caret;
  }

  std::optional<Cut> offsets() {
    if (!skip_prefix(rest_, "(")) {
      return std::nullopt;
    }
    const Position top = offset("/");
    return Cut{top, offset(")")};
  }

  Position offset(std::string_view closer) {
    Position value = 0;
    const auto [end, error] = std::from_chars(rest_.begin(), rest_.end(), value);
    rest_ = {end, rest_.end()};
    if (error != std::errc{} || !skip_prefix(rest_, closer) || value < -max_cut_offset ||
        value > max_cut_offset) {
      refuse(fmt::format("its offsets are not two whole numbers of at most {}", max_cut_offset));
    }
    return value;
  }

  std::string_view notation_;
  std::string_view rest_;
};

}  // namespace

Enzyme parse_motif(std::string_view notation) {
  return MotifParser(notation).parse();
}

}  // namespace rescaf
