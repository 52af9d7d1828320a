#include "formats/results/bam/bam_header.hpp"

#include <fmt/format.h>

#include <charconv>
#include <map>
#include <optional>

#include "support/messages.hpp"
#include "support/percent_encoding.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::string_view bam_version_key = "rescaf-bam";
constexpr int bam_version = 1;

// These are comments, because the shards of a run may differ in them but share one read group.
constexpr std::string_view scale_comment = "@CO\trescaf: the scale changed during the run\n";
constexpr std::string_view share_comment = "@CO\trescaf: the placed share changed during the run\n";

std::string_view key_of(const ErrorParameter& parameter) {
  return parameter.option.substr(2);
}

std::string read_group_line(const ReadGroup& group) {
  std::string line = fmt::format("@RG\tID:{}\tSM:{}\tDS:{}={} sites={} n50={}", group.id,
                                 percent_encoded(group.sample, "%"), bam_version_key, bam_version,
                                 group.sites_checksum, group.n50);
  for (const ErrorParameter& parameter : error_parameters()) {
    line += fmt::format(" {}={}", key_of(parameter), group.errors.*parameter.value);
  }
  return line + '\n';
}

/// It is empty if the line lacks the tag.
std::string header_tag(sam_hdr_t& header, const char* type, int line, const char* tag) {
  kstring_t text{};
  const Handle<kstring_t, ks_free> owner(&text);
  return sam_hdr_find_tag_pos(&header, type, line, tag, &text) == 0 ? std::string(text.s, text.l)
                                                                    : "";
}

[[noreturn]] void refuse_foreign_bam(const std::string& file) {
  fail(file,
       "it was not written by `rescaf place`, or has lost that header, so it lacks the molecules' "
       "labels; run `rescaf place -o x.bam` on the molecules");
}

/// The words `key=value` of a read group's description.
class GroupDescription {
 public:
  GroupDescription(std::string_view text, const std::string& file) : file_(&file) {
    while (!text.empty()) {
      std::string_view word = take_word(text);
      const std::string_view key = take_until(word, '=');
      values_.emplace(key, word);
    }
  }

  [[nodiscard]] bool has(std::string_view key) const { return values_.contains(key); }

  template <class Number>
  [[nodiscard]] Number number(std::string_view key, Number least, Number most) const {
    const std::string text = has(key) ? values_.find(key)->second : "";
    const char* const end = text.data() + text.size();
    Number value{};
    const auto [reached, error] = std::from_chars(text.data(), end, value);
    if (error != std::errc() || reached != end || !(value >= least && value <= most)) {
      fail(*file_, fmt::format("a read group's {} is missing or wrong; place the molecules again",
                               quote(key)));
    }
    return value;
  }

 private:
  std::map<std::string, std::string, std::less<>> values_;
  const std::string* file_;
};

ReadGroup decode_group(sam_hdr_t& header, int line, const std::string& file) {
  const GroupDescription description(header_tag(header, "RG", line, "DS"), file);
  if (!description.has(bam_version_key)) {
    refuse_foreign_bam(file);
  }
  if (const int version = description.number(bam_version_key, 1, INT32_MAX);
      version > bam_version) {
    fail(file,
         fmt::format("it has version {} of rescaf's BAM format; use a newer rescaf", version));
  }
  ReadGroup group{header_tag(header, "RG", line, "ID"),
                  percent_decoded(header_tag(header, "RG", line, "SM")),
                  description.number<std::uint32_t>("sites", 0, UINT32_MAX),
                  description.number<Position>("n50", 0, max_position),
                  {}};
  for (const ErrorParameter& parameter : error_parameters()) {
    group.errors.*parameter.value =
        description.number(key_of(parameter), parameter.least, parameter.most);
  }
  return group;
}

}  // namespace

SamHeader encode_header(const BamHeader& header, const std::string& file) {
  std::string text = "@HD\tVN:1.6\tSO:coordinate\n";
  for (const auto& [name, length, is_circular] : header.contigs) {
    text += fmt::format("@SQ\tSN:{}\tLN:{}{}\n", name, length, is_circular ? "\tTP:circular" : "");
  }
  for (const ReadGroup& group : header.groups) {
    text += read_group_line(group);
  }
  text += "@PG\tID:rescaf\tPN:rescaf\n";
  text += header.has_scale_changed ? scale_comment : "";
  text += header.has_share_changed ? share_comment : "";
  SamHeader encoded(sam_hdr_parse(text.size(), text.c_str()));
  if (!encoded) {
    fail(file, "htslib cannot make the header; see the lines above");
  }
  return encoded;
}

BamHeader decode_header(sam_hdr_t& header, const std::string& file) {
  BamHeader own;
  for (int line = 0; line < sam_hdr_count_lines(&header, "RG"); ++line) {
    own.groups.push_back(decode_group(header, line, file));
  }
  const char* const all_lines = sam_hdr_str(&header);
  if (own.groups.empty() || all_lines == nullptr) {
    refuse_foreign_bam(file);
  }
  for (int contig = 0; contig < sam_hdr_nref(&header); ++contig) {
    own.contigs.push_back({sam_hdr_tid2name(&header, contig), sam_hdr_tid2len(&header, contig),
                           header_tag(header, "SQ", contig, "TP") == "circular"});
  }
  const std::string_view text = all_lines;
  own.has_scale_changed = text.find(scale_comment) != std::string_view::npos;
  own.has_share_changed = text.find(share_comment) != std::string_view::npos;
  return own;
}

}  // namespace rescaf
