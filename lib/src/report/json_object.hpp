#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rescaf {

/// A JSON object that keeps its members in order. RapidJSON writes it.
class JsonObject {
 public:
  JsonObject& add_text(std::string_view key, std::string_view text);
  /// The number must be finite.
  JsonObject& add_number(std::string_view key, double number, int decimals = 0);
  /// `json` comes from `on_one_line` or `on_lines`.
  JsonObject& add_object(std::string_view key, std::string json);

  [[nodiscard]] std::string on_one_line() const;
  /// Each member gets a line, indented for an object that is nested `depth` levels deep.
  [[nodiscard]] std::string on_lines(unsigned depth) const;

 private:
  enum class ValueType : std::uint8_t { text, number, object };
  struct JsonMember {
    std::string key;
    ValueType type;
    std::string value;
  };

  [[nodiscard]] std::string written(unsigned indent) const;

  std::vector<JsonMember> members_;
};

}  // namespace rescaf
