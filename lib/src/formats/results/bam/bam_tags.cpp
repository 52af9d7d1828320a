#include "formats/results/bam/bam_tags.hpp"

#include <fmt/format.h>
#include <htslib/hts_endian.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "rescaf/error.hpp"
#include "rescaf/place.hpp"
#include "support/messages.hpp"
#include "support/percent_encoding.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr const char* number_tag = "zn";
constexpr const char* labels_tag = "zl";
constexpr const char* parts_tag = "zc";
constexpr const char* pairs_tag = "zp";
constexpr const char* facts_tag = "zx";
constexpr std::size_t fact_count = 4;

void check_tagged(int status) {
  if (status != 0) {
    throw std::bad_alloc();
  }
}

void add_integers(const char* tag, std::span<const Position> values, bam1_t& record) {
  std::vector<std::int32_t> narrow(values.size());
  std::ranges::transform(values, narrow.begin(), [&](Position value) {
    if (value < INT32_MIN || value > INT32_MAX) {
      throw Error(
          fmt::format("the molecule {} reaches past 2^31 bp, which a BAM cannot hold; "
                      "write BED or PAF",
                      quote(bam_get_qname(&record))));
    }
    return static_cast<std::int32_t>(value);
  });
  check_tagged(bam_aux_update_array(&record, tag, 'i', static_cast<std::uint32_t>(narrow.size()),
                                    narrow.data()));
}

/// A tag of type `B:i`. It is empty if the record has none.
class IntegerArray {
 public:
  IntegerArray(const bam1_t& record, const char* tag) {
    // The type of the tag and of its values come first, and then their number.
    constexpr std::size_t head_bytes = 2 + sizeof(std::uint32_t);
    if (const std::uint8_t* const data = bam_aux_get(&record, tag);
        data != nullptr && data[0] == 'B' && data[1] == 'i') {
      size_ = bam_auxB_len(data);
      values_ = data + head_bytes;
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  Position operator[](std::size_t i) const {
    return le_to_i32(values_ + (i * sizeof(std::int32_t)));
  }

 private:
  const std::uint8_t* values_ = nullptr;
  std::size_t size_ = 0;
};

template <class Number>
bool take_number(std::string_view& text, Number least, Number most, Number& value) {
  const std::string_view own = take_until(text, ',');
  const auto [reached, error] = std::from_chars(own.data(), own.data() + own.size(), value);
  return error == std::errc() && reached == own.data() + own.size() && value >= least &&
         value <= most;
}

bool read_label_tag(const bam1_t& record, PlacedMolecule& molecule) {
  const IntegerArray labels(record, labels_tag);
  if (labels.size() == 0) {
    return false;
  }
  molecule.labels.resize(labels.size() - 1);
  for (std::size_t i = 0; i < molecule.labels.size(); ++i) {
    molecule.labels[i] = labels[i];
  }
  molecule.length = labels[labels.size() - 1];
  return labels[0] >= 0 && std::ranges::is_sorted(molecule.labels) &&
         (molecule.labels.empty() || molecule.labels.back() <= molecule.length);
}

/// Reads one entry of the parts' tag, and makes room for its pairs.
bool read_part_entry(std::string_view entry, std::size_t labels, const NameTable& names,
                     PlacedMolecule::Part& part) {
  // Far beyond any stretch that the error model allows.
  constexpr float most_stretch = 10;
  const auto contig = names.find(take_until(entry, ','));
  const std::string_view strand = take_until(entry, ',');
  std::size_t pairs = 0;
  if (!contig || (strand != "+" && strand != "-") || !take_number(entry, 0, max_mapq, part.mapq) ||
      !take_number(entry, 1 / most_stretch, most_stretch, part.stretch) ||
      !take_number<std::size_t>(entry, 2, labels, pairs)) {
    return false;
  }
  part.contig = *contig;
  part.is_reversed = strand == "-";
  part.pairs.resize(pairs);
  return true;
}

bool read_part_tags(const bam1_t& record, std::span<const BamContig> contigs,
                    const NameTable& names, PlacedMolecule& molecule) {
  const std::uint8_t* const tag = bam_aux_get(&record, parts_tag);
  const IntegerArray pairs(record, pairs_tag);
  std::size_t next = 0;
  molecule.parts.clear();
  for (std::string_view entries = tag != nullptr && tag[0] == 'Z' ? bam_aux2Z(tag) : "";
       !entries.empty();) {
    PlacedMolecule::Part& part = molecule.parts.emplace_back();
    if (!read_part_entry(take_until(entries, ' '), molecule.labels.size(), names, part) ||
        next + (2 * part.pairs.size()) > pairs.size()) {
      return false;
    }
    const BamContig& contig = contigs[part.contig];
    const Position turn = contig.is_circular ? contig.length : 0;
    for (Position free = 0; PlacedMolecule::Pair & pair : part.pairs) {
      const Position label = pairs[next++];
      pair = {static_cast<std::uint32_t>(label), pairs[next++]};
      if (label < free || label >= std::ssize(molecule.labels) || pair.position < -turn ||
          pair.position > contig.length + turn) {
        return false;
      }
      free = label + 1;
    }
  }
  return next == pairs.size();
}

}  // namespace

BamRecord new_bam_record() {
  BamRecord record(bam_init1());
  if (!record) {
    throw std::bad_alloc();
  }
  return record;
}

void add_molecule_tags(const PlacedMolecule& molecule, const RecordFacts& facts,
                       std::span<const BamContig> contigs, bam1_t& record) {
  check_tagged(bam_aux_update_int(&record, number_tag, static_cast<std::int64_t>(molecule.number)));
  add_integers(facts_tag,
               std::array<Position, fact_count>{facts.input_labels, facts.row, facts.first_label,
                                                facts.last_label},
               record);
  std::vector<Position> values = molecule.labels;
  values.push_back(molecule.length);
  add_integers(labels_tag, values, record);
  if (molecule.parts.empty()) {
    return;
  }
  std::string entries;
  values.clear();
  for (const PlacedMolecule::Part& part : molecule.parts) {
    entries +=
        fmt::format("{}{},{},{},{},{}", entries.empty() ? "" : " ", contigs[part.contig].name,
                    part.is_reversed ? '-' : '+', part.mapq, part.stretch, part.pairs.size());
    for (const auto& [label, position] : part.pairs) {
      values.insert(values.end(), {label, position});
    }
  }
  check_tagged(bam_aux_update_str(&record, parts_tag, -1, entries.c_str()));
  add_integers(pairs_tag, values, record);
}

std::optional<RecordFacts> read_molecule_tags(const bam1_t& record,
                                              std::span<const BamContig> contigs,
                                              const NameTable& names, PlacedMolecule& molecule) {
  const std::uint8_t* const number = bam_aux_get(&record, number_tag);
  const IntegerArray facts(record, facts_tag);
  if (number == nullptr || bam_aux2i(number) < 0 || facts.size() < fact_count ||
      !read_label_tag(record, molecule) || !read_part_tags(record, contigs, names, molecule)) {
    return std::nullopt;
  }
  molecule.number = static_cast<std::uint64_t>(bam_aux2i(number));
  molecule.name = percent_decoded(bam_get_qname(&record));
  return RecordFacts{static_cast<std::uint32_t>(facts[0]), static_cast<std::uint32_t>(facts[1]),
                     facts[2], facts[3]};
}

std::string as_read_name(const std::string& name) {
  constexpr std::size_t longest_name = 254;
  std::string own = percent_encoded_ascii(name, name == "*" ? "*" : "%@");
  if (own.size() > longest_name) {
    throw Error(
        fmt::format("the name of the molecule {} is too long for a BAM; shorten it to {} "
                    "characters, or write BED or PAF",
                    quote(name), longest_name));
  }
  return own;
}

}  // namespace rescaf
