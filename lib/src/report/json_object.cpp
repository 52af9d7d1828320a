#include "report/json_object.hpp"

#include <fmt/format.h>
#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

namespace rescaf {
namespace {

constexpr unsigned json_indent = 2;

}  // namespace

JsonObject& JsonObject::add_text(std::string_view key, std::string_view text) {
  members_.push_back({std::string(key), ValueType::text, std::string(text)});
  return *this;
}

JsonObject& JsonObject::add_number(std::string_view key, double number, int decimals) {
  members_.push_back(
      {std::string(key), ValueType::number, fmt::format("{:.{}f}", number, decimals)});
  return *this;
}

JsonObject& JsonObject::add_object(std::string_view key, std::string json) {
  members_.push_back({std::string(key), ValueType::object, std::move(json)});
  return *this;
}

std::string JsonObject::written(unsigned indent) const {
  rapidjson::StringBuffer buffer;
  rapidjson::PrettyWriter<rapidjson::StringBuffer> writer(buffer);
  writer.SetIndent(' ', indent);
  writer.StartObject();
  for (const auto& [key, type, value] : members_) {
    writer.Key(key.data(), static_cast<rapidjson::SizeType>(key.size()));
    if (type == ValueType::text) {
      writer.String(value.data(), static_cast<rapidjson::SizeType>(value.size()));
    } else {
      writer.RawValue(value.data(), value.size(),
                      type == ValueType::number ? rapidjson::kNumberType : rapidjson::kObjectType);
    }
  }
  writer.EndObject();
  return {buffer.GetString(), buffer.GetSize()};
}

// Text has its line breaks escaped, so those that are left are only layout.
std::string JsonObject::on_one_line() const {
  std::string line;
  for (const char letter : written(0)) {
    if (letter != '\n') {
      line += letter;
    } else if (line.back() == ',') {
      line += ' ';
    }
  }
  return line;
}

std::string JsonObject::on_lines(unsigned depth) const {
  std::string lines = written(json_indent * (depth + 1));
  if (!members_.empty()) {
    lines.insert(lines.size() - 1, std::size_t{json_indent} * depth, ' ');
  }
  return lines;
}

}  // namespace rescaf
