#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rescaf {

/// Valid UTF-8 without control characters, which XML and JSON need. Other bytes are read as
/// Latin-1.
std::string printable(std::string_view text);

/// A user's text for HTML or SVG content and attributes, cut to `longest` bytes.
std::string escape(std::string_view text, std::size_t longest = 60);

/// A table that scrolls. The cells are markup.
class HtmlTable {
 public:
  explicit HtmlTable(const std::vector<std::string_view>& columns);

  void add_row(const std::vector<std::string>& cells);
  [[nodiscard]] std::size_t size() const { return markup_.size(); }
  /// With a note, if rows were left out.
  [[nodiscard]] std::string finish(std::size_t left_out = 0) const;

 private:
  std::string markup_;
};

/// For a cell without a value.
inline constexpr const char* dash = "–";

}  // namespace rescaf
