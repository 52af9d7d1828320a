#include "report/markup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/locale/utf.hpp>
#include <iterator>

#include "support/messages.hpp"

namespace rescaf {

std::string printable(std::string_view text) {
  using Utf8 = boost::locale::utf::utf_traits<char>;
  std::string clean;
  for (const char* next = text.begin(); next != text.end();) {
    const char* const start = next;
    auto letter = Utf8::decode(next, text.end());
    if (letter == boost::locale::utf::illegal || letter == boost::locale::utf::incomplete) {
      letter = static_cast<unsigned char>(*start);
      next = start + 1;
    }
    const bool is_control =
        letter < ' ' || (letter >= 0x7F && letter < 0xA0) || letter == 0xFFFE || letter == 0xFFFF;
    Utf8::encode(is_control ? 0xFFFD : letter, std::back_inserter(clean));
  }
  return clean;
}

std::string escape(std::string_view text, std::size_t longest) {
  std::string clean = printable(text.substr(0, longest + 4));
  if (clean.size() > longest) {
    while (longest > 0 && boost::locale::utf::utf_traits<char>::is_trail(clean[longest])) {
      --longest;
    }
    clean = clean.substr(0, longest) + "…";
  }
  std::string escaped;
  for (const char letter : clean) {
    const bool is_markup = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
    escaped += is_markup ? "&#" + std::to_string(letter) + ';' : std::string(1, letter);
  }
  return escaped;
}

HtmlTable::HtmlTable(const std::vector<std::string_view>& columns)
    : markup_(fmt::format("<div class=scroll><table><tr><th>{}\n", fmt::join(columns, "<th>"))) {}

void HtmlTable::add_row(const std::vector<std::string>& cells) {
  markup_ += fmt::format("<tr><td>{}\n", fmt::join(cells, "<td>"));
}

std::string HtmlTable::finish(std::size_t left_out) const {
  return fmt::format("{}</table></div>\n{}", markup_,
                     left_out == 0 ? ""
                                   : fmt::format("<p class=note>{} not listed.</p>\n",
                                                 counted(left_out, "further row")));
}

}  // namespace rescaf
