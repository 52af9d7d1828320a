#include "formats/results/variants/vcf_reader.hpp"

#include <htslib/vcf.h>
#include <new>

#include "io/handles.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::size_t columns_up_to(VcfColumn last) {
  return static_cast<std::size_t>(last) + 1;
}

std::string value_in(bcf_hrec_t& line, const char* key) {
  const int index = bcf_hrec_find_key(&line, key);
  return index < 0 || line.vals[index] == nullptr ? "" : line.vals[index];
}

}  // namespace

VcfReader::VcfReader(TextInput text) : table_(std::move(text), "the VCF") {
  const Handle<bcf_hdr_t, bcf_hdr_destroy> header(bcf_hdr_init("r"));
  if (!header) {
    throw std::bad_alloc();
  }
  while (table_.peek().starts_with('#')) {
    table_.next(1);
    const std::string line(table_.line());
    header_text_ += line + '\n';
    int length = 0;
    if (line.starts_with("#CHROM")) {
      read_samples(line);
    } else if (line.starts_with("##rescaf")) {
      own_lines_.push_back(line);
    } else if (const Handle<bcf_hrec_t, bcf_hrec_destroy> parsed(
                   bcf_hdr_parse_line(header.get(), line.c_str(), &length));
               parsed && std::string_view(parsed->key) == "contig") {
      contigs_.push_back({value_in(*parsed, "ID"), value_in(*parsed, "length")});
    }
  }
}

void VcfReader::read_samples(std::string_view line) {
  samples_.clear();
  for (std::size_t column = 0; !line.empty(); ++column) {
    if (const std::string_view name = take_until(line, '\t');
        column >= columns_up_to(VcfColumn::format)) {
      samples_.emplace_back(name);
    }
  }
}

bool VcfReader::next() {
  return table_.next(samples_.empty() ? columns_up_to(VcfColumn::info)
                                      : columns_up_to(VcfColumn::format) + samples_.size());
}

std::optional<std::string_view> VcfReader::info(std::string_view key) const {
  for (std::string_view fields = (*this)[VcfColumn::info]; !fields.empty();) {
    if (std::string_view field = take_until(fields, ';'); take_until(field, '=') == key) {
      return field;
    }
  }
  return std::nullopt;
}

std::string_view VcfReader::sample(std::string_view key, std::size_t number) const {
  if (number >= samples_.size()) {
    return "";
  }
  std::string_view values = table_[columns_up_to(VcfColumn::format) + number];
  for (std::string_view keys = (*this)[VcfColumn::format]; !keys.empty();) {
    if (const std::string_view value = take_until(values, ':'); take_until(keys, ':') == key) {
      return value;
    }
  }
  return "";
}

}  // namespace rescaf
