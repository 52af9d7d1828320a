#include "formats/results/variants/vcf_record.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <array>
#include <bit>
#include <new>

#include "rescaf/error.hpp"

namespace rescaf {
namespace {

void check_encoded(int status, std::string_view what) {
  if (status < 0) {
    throw Error(fmt::format("htslib cannot put {} into a VCF", what));
  }
}

bool is_wide(std::int64_t value) {
  return value != missing_integer && (value < BCF_MIN_BT_INT32 || value > BCF_MAX_BT_INT32);
}

/// Returns null unless the field has an integer that htslib cannot hold.
const VcfIntegers* wide_integers_of(const VcfField& field) {
  const auto* const integers = std::get_if<VcfIntegers>(&field.value);
  return integers != nullptr && std::ranges::any_of(*integers, is_wide) ? integers : nullptr;
}

std::vector<std::int32_t> as_32_bits(const VcfIntegers& values) {
  std::vector<std::int32_t> narrow(values.size());
  std::ranges::transform(values, narrow.begin(), [](std::int64_t value) {
    return value == missing_integer || is_wide(value) ? bcf_int32_missing
                                                      : static_cast<std::int32_t>(value);
  });
  return narrow;
}

/// The samples' values one after another, padded to one width as htslib wants them.
template <class Value>
std::vector<Value> padded(const std::vector<std::vector<Value>>& by_sample, Value missing,
                          Value end) {
  std::size_t width = 1;
  for (const std::vector<Value>& own : by_sample) {
    width = std::max(width, own.size());
  }
  std::vector<Value> all;
  for (const std::vector<Value>& own : by_sample) {
    const std::size_t next = all.size() + width;
    all.insert(all.end(), own.begin(), own.end());
    all.resize(all.size() + (own.empty() ? 1 : 0), missing);
    all.resize(next, end);
  }
  return all;
}

/// Each sample's value of a key, which is empty if it has none.
template <class Value>
std::vector<Value> values_of(std::string_view key, std::span<const VcfSample> samples) {
  std::vector<Value> values(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (const VcfField& field : samples[i].fields) {
      if (field.key == key) {
        values[i] = std::get<Value>(field.value);
      }
    }
  }
  return values;
}

template <class Format>
std::string formatted(Format format) {
  kstring_t text{};
  const Handle<kstring_t, ks_free> owner(&text);
  if (format(&text) != 0) {
    throw std::bad_alloc();
  }
  return {text.s, text.l};
}

}  // namespace

float missing_float() {
  return std::bit_cast<float>(bcf_float_missing);
}

bool has_wide_integer(const VcfRecord& record) {
  return std::ranges::any_of(record.info, wide_integers_of);
}

VcfEncoder::VcfEncoder(const VcfContent& content)
    : content_(&content), header_(bcf_hdr_init("w")), record_(bcf_init()) {
  if (!header_ || !record_) {
    throw std::bad_alloc();
  }
  check_encoded(bcf_hdr_set_version(header(), content.version), "the version");
  for (const std::string& line : content.header) {
    check_encoded(bcf_hdr_append(header(), line.c_str()), line);
  }
  for (const std::string& sample : content.samples) {
    check_encoded(bcf_hdr_add_sample(header(), sample.c_str()), "a sample's name");
  }
  check_encoded(bcf_hdr_sync(header()), "the header");
}

void VcfEncoder::add_info(const VcfField& field) {
  const auto update = [&](const void* values, std::size_t count, int type) {
    check_encoded(
        bcf_update_info(header(), record_.get(), field.key, values, static_cast<int>(count), type),
        field.key);
  };
  if (const auto* const integers = std::get_if<VcfIntegers>(&field.value)) {
    update(as_32_bits(*integers).data(), integers->size(), BCF_HT_INT);
  } else if (const auto* const numbers = std::get_if<VcfFloats>(&field.value)) {
    update(numbers->data(), numbers->size(), BCF_HT_REAL);
  } else if (const auto* const text = std::get_if<std::string>(&field.value)) {
    update(text->c_str(), 1, BCF_HT_STR);
  } else {
    update(nullptr, 1, BCF_HT_FLAG);
  }
}

void VcfEncoder::add_format(const VcfField& example, std::span<const VcfSample> samples) {
  const char* const key = example.key;
  const auto update = [&](const auto& values, int type) {
    check_encoded(bcf_update_format(header(), record_.get(), key, values.data(),
                                    static_cast<int>(values.size()), type),
                  key);
  };
  if (std::holds_alternative<VcfIntegers>(example.value)) {
    std::vector<std::vector<std::int32_t>> narrow(samples.size());
    std::ranges::transform(values_of<VcfIntegers>(key, samples), narrow.begin(), as_32_bits);
    update(padded<std::int32_t>(narrow, bcf_int32_missing, bcf_int32_vector_end), BCF_HT_INT);
  } else if (std::holds_alternative<VcfFloats>(example.value)) {
    update(padded(values_of<VcfFloats>(key, samples), missing_float(),
                  std::bit_cast<float>(bcf_float_vector_end)),
           BCF_HT_REAL);
  } else {
    const auto texts = values_of<std::string>(key, samples);
    std::vector<const char*> pointers(texts.size());
    std::ranges::transform(texts, pointers.begin(), [](const std::string& text) {
      return text.empty() ? "." : text.c_str();
    });
    check_encoded(bcf_update_format_string(header(), record_.get(), key, pointers.data(),
                                           static_cast<int>(pointers.size())),
                  key);
  }
}

void VcfEncoder::add_samples(std::span<const VcfSample> samples) {
  std::vector<std::vector<std::int32_t>> genotypes;
  std::vector<const VcfField*> examples;
  for (const VcfSample& sample : samples) {
    std::ranges::transform(
        sample.genotype, std::back_inserter(genotypes.emplace_back()), [](int allele) {
          return allele == missing_allele ? bcf_gt_missing : bcf_gt_unphased(allele);
        });
    // A new key goes after the one that precedes it in this sample, so all records have one order.
    for (std::ptrdiff_t next = 0; const VcfField& field : sample.fields) {
      auto same = std::ranges::find_if(examples, [&](const VcfField* other) {
        return std::string_view(other->key) == field.key;
      });
      same = same == examples.end() ? examples.insert(examples.begin() + next, &field) : same;
      next = same + 1 - examples.begin();
    }
  }
  const auto all = padded<std::int32_t>(genotypes, bcf_gt_missing, bcf_int32_vector_end);
  check_encoded(
      bcf_update_genotypes(header(), record_.get(), all.data(), static_cast<int>(all.size())),
      "GT");
  for (const VcfField* const example : examples) {
    add_format(*example, samples);
  }
}

bcf1_t* VcfEncoder::encode(const VcfRecord& record) {
  bcf1_t* const out = record_.get();
  bcf_clear(out);
  out->rid = bcf_hdr_name2id(header(), content_->contigs.at(record.contig).c_str());
  check_encoded(out->rid, "a contig's name");
  out->pos = record.position - 1;
  if (record.quality) {
    out->qual = static_cast<float>(*record.quality);
  }
  check_encoded(bcf_update_id(header(), out, record.id.c_str()), "ID");
  const std::string alleles =
      record.alternative == "." ? record.reference : record.reference + ',' + record.alternative;
  check_encoded(bcf_update_alleles_str(header(), out, alleles.c_str()), "ALT");
  for (const std::string& name :
       record.filters.empty() ? std::vector<std::string>{"PASS"} : record.filters) {
    const int id = bcf_hdr_id2int(header(), BCF_DT_ID, name.c_str());
    check_encoded(id < 0 ? id : bcf_add_filter(header(), out, id), name);
  }
  for (const VcfField& field : record.info) {
    add_info(field);
  }
  add_samples(record.samples);
  return out;
}

std::string VcfEncoder::header_text() const {
  return formatted([&](kstring_t* text) { return bcf_hdr_format(header(), 0, text); });
}

std::string VcfEncoder::text_of(const VcfRecord& record) {
  std::string line =
      formatted([&](kstring_t* text) { return vcf_format(header(), encode(record), text); });
  // htslib has written these as missing. None is the first field of INFO.
  for (const VcfField& field : record.info) {
    if (const VcfIntegers* const values = wide_integers_of(field)) {
      const std::size_t start = line.find('=', line.rfind(fmt::format(";{}=", field.key))) + 1;
      line.replace(start, line.find_first_of(";\t", start) - start,
                   fmt::to_string(fmt::join(*values, ",")));
    }
  }
  return line;
}

}  // namespace rescaf
