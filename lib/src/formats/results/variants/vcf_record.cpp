#include "formats/results/variants/vcf_record.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <array>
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
  return value < BCF_MIN_BT_INT32 || value > BCF_MAX_BT_INT32;
}

/// Returns null unless the field has an integer that htslib cannot hold.
const VcfIntegers* wide_integers_of(const VcfField& field) {
  const auto* const integers = std::get_if<VcfIntegers>(&field.value);
  return integers != nullptr && std::ranges::any_of(*integers, is_wide) ? integers : nullptr;
}

std::vector<std::int32_t> as_32_bits(const VcfIntegers& values) {
  std::vector<std::int32_t> narrow(values.size());
  std::ranges::transform(values, narrow.begin(), [](std::int64_t value) {
    return is_wide(value) ? bcf_int32_missing : static_cast<std::int32_t>(value);
  });
  return narrow;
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

bool has_wide_integer(const VcfRecord& record) {
  return std::ranges::any_of(record.info, wide_integers_of);
}

VcfEncoder::VcfEncoder(const VcfContent& content)
    : content_(&content), header_(bcf_hdr_init("w")), record_(bcf_init()) {
  if (!header_ || !record_) {
    throw std::bad_alloc();
  }
  for (const std::string& line : content.header) {
    check_encoded(bcf_hdr_append(header(), line.c_str()), line);
  }
  check_encoded(bcf_hdr_add_sample(header(), content.sample.c_str()), "the sample's name");
  check_encoded(bcf_hdr_sync(header()), "the header");
}

void VcfEncoder::add_field(const VcfField& field, bool is_info) {
  const auto update = [&](const void* values, std::size_t count, int type) {
    check_encoded((is_info ? bcf_update_info : bcf_update_format)(
                      header(), record_.get(), field.key, values, static_cast<int>(count), type),
                  field.key);
  };
  if (const auto* const integers = std::get_if<VcfIntegers>(&field.value)) {
    update(as_32_bits(*integers).data(), integers->size(), BCF_HT_INT);
  } else if (const auto* const number = std::get_if<float>(&field.value)) {
    update(number, 1, BCF_HT_REAL);
  } else if (const auto* const text = std::get_if<std::string>(&field.value)) {
    update(text->c_str(), 1, BCF_HT_STR);
  } else {
    update(nullptr, 1, BCF_HT_FLAG);
  }
}

bcf1_t* VcfEncoder::encode(const VcfRecord& record) {
  bcf1_t* const out = record_.get();
  bcf_clear(out);
  out->rid = bcf_hdr_name2id(header(), content_->contigs.at(record.contig).c_str());
  check_encoded(out->rid, "a contig's name");
  out->pos = record.position - 1;
  out->qual = static_cast<float>(record.quality);
  check_encoded(bcf_update_id(header(), out, record.id.c_str()), "ID");
  std::array alleles{record.reference.c_str(), record.alternative.c_str()};
  check_encoded(bcf_update_alleles(header(), out, alleles.data(), 2), "ALT");
  for (const std::string& name :
       record.filters.empty() ? std::vector<std::string>{"PASS"} : record.filters) {
    const int id = bcf_hdr_id2int(header(), BCF_DT_ID, name.c_str());
    check_encoded(id < 0 ? id : bcf_add_filter(header(), out, id), name);
  }
  for (const VcfField& field : record.info) {
    add_field(field, true);
  }
  VcfIntegers genotype(record.genotype.size());
  std::ranges::transform(record.genotype, genotype.begin(), [](int allele) {
    return allele == missing_allele ? bcf_gt_missing : bcf_gt_unphased(allele);
  });
  add_field({"GT", std::move(genotype)}, false);
  for (const VcfField& field : record.sample) {
    add_field(field, false);
  }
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
