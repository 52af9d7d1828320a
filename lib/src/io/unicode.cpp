#include "io/unicode.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <string_view>
#include <utility>

#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

using namespace std::string_view_literals;

/// Gives back the bytes that were read to recognise the encoding.
class ReplayReader final : public ByteReader {
 public:
  ReplayReader(std::string_view head, std::unique_ptr<ByteReader> rest)
      : head_(head), rest_(std::move(rest)) {}

  std::size_t read(std::span<char> out) override {
    const std::size_t replayed = head_.copy(out.data(), out.size());
    head_.erase(0, replayed);
    return replayed + rest_->read(out.subspan(replayed));
  }
  [[nodiscard]] double share_read() const override { return rest_->share_read(); }

 private:
  std::string head_;
  std::unique_ptr<ByteReader> rest_;
};

class Converter final : public PieceReader {
 public:
  Converter(std::unique_ptr<ByteReader> bytes, const char* encoding, std::string name)
      : bytes_(std::move(bytes)), encoding_(encoding), name_(std::move(name)) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
      fail(name_, fmt::format("this system cannot read {}; save the file as UTF-8", encoding));
    }
    converter_.reset(converter);
  }

  [[nodiscard]] double share_read() const override { return bytes_->share_read(); }

 private:
  bool next_piece(std::string& piece) override {
    const std::size_t left_over = raw_.size();
    raw_.resize(left_over + (1U << 16));
    raw_.resize(left_over + bytes_->read(std::span(raw_).subspan(left_over)));
    if (raw_.empty()) {
      return false;
    }
    piece.resize(2 * raw_.size());
    char* in = raw_.data();
    char* out = piece.data();
    std::size_t in_left = raw_.size();
    std::size_t out_left = piece.size();
    const bool stopped = iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX;
    // EINVAL is a character cut by the end of the piece, which is fine while more follows.
    if (stopped && (errno != EINVAL || raw_.size() == left_over)) {
      fail(name_,
           fmt::format("the text is truncated or not valid {}; save it as UTF-8", encoding_));
    }
    piece.resize(piece.size() - out_left);
    raw_.erase(0, raw_.size() - in_left);
    return true;
  }

  std::unique_ptr<ByteReader> bytes_;
  const char* encoding_;
  std::string name_;
  std::string raw_;
  Handle<void, iconv_close> converter_;
};

/// Removes a byte-order mark from `head`. Without one, ASCII shows by its zero bytes.
const char* wide_encoding(std::string_view& head) {
  constexpr std::array<std::pair<std::string_view, const char*>, 4> marks{
      {{"\xFF\xFE\0\0"sv, "UTF-32LE"},
       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
       {"\xFF\xFE", "UTF-16LE"},
       {"\xFE\xFF", "UTF-16BE"}}};
  for (const auto& [mark, encoding] : marks) {
    if (skip_prefix(head, mark)) {
      return encoding;
    }
  }
  std::string zeros;
  for (const char byte : head) {
    zeros += byte == '\0' ? '0' : 'x';
  }
  if (zeros == "x0x0") {
    return "UTF-16LE";
  }
  skip_prefix(head, byte_order_mark);
  return zeros == "0x0x" ? "UTF-16BE" : nullptr;
}

}  // namespace

std::unique_ptr<ByteReader> as_utf8(std::unique_ptr<ByteReader> bytes, const std::string& name) {
  std::array<char, 4> start{};
  std::string_view head(start.data(), bytes->read(start));
  const char* encoding = wide_encoding(head);
  auto replay = std::make_unique<ReplayReader>(head, std::move(bytes));
  if (encoding == nullptr) {
    return replay;
  }
  return std::make_unique<Converter>(std::move(replay), encoding, name);
}

}  // namespace rescaf
