#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/results/own_table.hpp"

namespace rescaf {

enum class VcfColumn : std::uint8_t {
  chrom,
  pos,
  id,
  ref,
  alt,
  qual,
  filter,
  info,
  format,
  sample
};

/// Reads any caller's VCF. htslib parses the header lines. The records are
/// kept as text, because htslib refuses some that callers and annotators do write, such as INFO
/// with a bare HGVS name, and loses numbers beyond 32 bits.
class VcfReader {
 public:
  struct ContigLine {
    std::string name;
    std::string length;  ///< Empty if it is not given.
  };

  /// Reads the header.
  explicit VcfReader(TextInput text);

  [[nodiscard]] const std::vector<ContigLine>& contigs() const { return contigs_; }
  /// The header lines that rescaf has written about its run.
  [[nodiscard]] const std::vector<std::string>& own_lines() const { return own_lines_; }
  /// All lines before the first record.
  [[nodiscard]] const std::string& header_text() const { return header_text_; }
  [[nodiscard]] const std::vector<std::string>& samples() const { return samples_; }

  /// Reads the next record, and returns false at the end.
  bool next();

  [[nodiscard]] std::string_view operator[](VcfColumn column) const {
    return table_[static_cast<std::size_t>(column)];
  }
  [[nodiscard]] std::int64_t position() const {
    return table_.number(static_cast<std::size_t>(VcfColumn::pos));
  }
  /// The value of a key of INFO, which is empty for a flag. Returns nothing if the key is absent.
  [[nodiscard]] std::optional<std::string_view> info(std::string_view key) const;
  /// A sample's value of a key, which is empty if it is absent.
  [[nodiscard]] std::string_view sample(std::string_view key, std::size_t number = 0) const;
  [[nodiscard]] std::string_view line() const { return table_.line(); }
  [[nodiscard]] const std::string& name() const { return table_.lines().name(); }

  /// Throws Error with the file and the current line.
  [[noreturn]] void fail(std::string_view cause) const { table_.fail(cause); }

 private:
  void read_samples(std::string_view line);

  OwnTable table_;
  std::vector<ContigLine> contigs_;
  std::vector<std::string> own_lines_;
  std::vector<std::string> samples_;
  std::string header_text_;
};

}  // namespace rescaf
