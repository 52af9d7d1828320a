#include "formats/bionano/cmap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/tables/coordinate.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

enum CmapColumn : std::uint8_t { map_id, label_count, channel, position };

std::vector<LabelSupport> support_of(const OpticalMap& map) {
  std::vector<LabelSupport> support(map.labels.size());
  std::ranges::transform(map.labels, support.begin(), [](const OpticalMap::Label& label) {
    // Molecules that end at a site cover it, but only those that span it support the map.
    const bool tells_spanning = label.chimeric_quality >= 0 && label.spanning >= 0;
    return LabelSupport{to_position(label.at), tells_spanning ? label.spanning : label.coverage,
                        label.chimeric_quality};
  });
  return support;
}

// All maps are read first, because any of them may bring another channel.
class CmapSites final : public FragmentSource {
 public:
  CmapSites(TextInput text, const MapNames& names, const ChannelChoice& choice, bool with_support)
      : name_(text.name()) {
    CmapReader reader(std::move(text));
    if (with_support) {
      reader.read_support();
    }
    std::set<std::int64_t> channels;
    for (OpticalMap map; reader.next(map);) {
      lengths_.emplace_back(names.name_of(map.id, reader.table().lines().where()),
                            to_length(map.length));
      if (reader.table().circular_ids().contains(map.id)) {
        circles_.push_back(lengths_.back().first);
      }
      for (const OpticalMap::Label& label : map.labels) {
        channels.insert(label.channel);
      }
      labels_.push_back(map.labels);
      if (with_support) {
        support_.emplace_back(lengths_.back().first, support_of(map));
      }
    }
    const LabelHeader& header = reader.table().label_header();
    channel_ = choice.among(channels, header, name_);
    if (channel_ || channels.size() == 1) {
      motif_ = header.motif_of(channel_.value_or(*channels.begin()));
    }
  }

  bool read(FragmentBatch& batch) override {
    for (; !batch.block.is_full() && next_map_ < labels_.size(); ++next_map_) {
      Fragment site;
      site.contig = lengths_[next_map_].first;
      for (const OpticalMap::Label& label : std::exchange(labels_[next_map_], {})) {
        if (label.channel == channel_.value_or(label.channel)) {
          site.start = site.end = to_position(label.at);
          batch.block.add(site);
        }
      }
    }
    return !batch.block.rows.empty();
  }

  [[nodiscard]] const std::string& name() const override { return name_; }
  [[nodiscard]] double share_read() const override { return -1; }
  [[nodiscard]] ContigLengths contig_lengths() const override { return lengths_; }
  [[nodiscard]] std::vector<std::string> circular_contigs() const override { return circles_; }
  [[nodiscard]] ContigSupport support() const override { return support_; }
  [[nodiscard]] bool names_maps() const override { return true; }
  [[nodiscard]] std::string motif() const override { return motif_; }

 private:
  std::string name_;
  ContigLengths lengths_;
  std::vector<std::string> circles_;
  std::vector<std::vector<OpticalMap::Label>> labels_;
  std::optional<std::int64_t> channel_;
  ContigSupport support_;
  std::string motif_;
  std::size_t next_map_ = 0;
};

class CmapMolecules final : public MoleculeSource {
 public:
  CmapMolecules(TextInput text, ChannelChoice choice)
      : maps_(std::move(text), false), channel_(std::move(choice)) {}

  bool next(MoleculeRecord& molecule) override {
    if (!maps_.next(map_)) {
      if (has_other_channel_ && !has_own_channel_) {
        fail(name(), fmt::format("no label is in channel {}; choose another with --channel",
                                 channel_.latest()));
      }
      return false;
    }
    const std::int64_t own = channel_.choose(
        maps_.table().label_header(),
        map_.labels.empty()
            ? 0
            : std::ranges::min(map_.labels, {}, &OpticalMap::Label::channel).channel,
        name());
    molecule.name = map_.id;
    molecule.length = static_cast<double>(map_.length) / map_units_per_base;
    molecule.labels.clear();
    for (const OpticalMap::Label& label : map_.labels) {
      if (label.channel == own) {
        molecule.labels.push_back(static_cast<double>(label.at) / map_units_per_base);
        has_own_channel_ = true;
      } else {
        has_other_channel_ = true;
        channel_.note_other_channel(name());
      }
    }
    check_molecule(molecule, maps_.table().lines());
    return true;
  }

  [[nodiscard]] const std::string& name() const override { return maps_.table().lines().name(); }
  [[nodiscard]] double share_read() const override { return maps_.table().lines().share_read(); }
  [[nodiscard]] Labelling labelling() const override {
    return {channel_.latest(), maps_.table().label_header().motif_of(channel_.latest())};
  }

 private:
  CmapReader maps_;
  OpticalMap map_;
  StreamChannel channel_;
  bool has_own_channel_ = false;
  bool has_other_channel_ = false;
};

}  // namespace

CmapReader::CmapReader(TextInput text, bool refuses_repeated_ids)
    : table_(std::move(text), cmap_columns, {"CMapId", "NumSites", "LabelChannel", "Position"}),
      refuses_repeated_ids_(refuses_repeated_ids) {}

bool CmapReader::next(OpticalMap& map) {
  if (!table_.next_row()) {
    return false;
  }
  map.id = table_.id(map_id);
  map.labels.clear();
  if (refuses_repeated_ids_ && !seen_.insert(map.id).second) {
    table_.lines().fail(
        fmt::format("map {} occurs twice; give each map its own id", shown_id(map.id)));
  }
  while (table_.integer(channel) != 0) {
    map.labels.push_back({table_.coordinate(position), table_.integer(channel)});
    if (reads_support_) {
      const auto value_of = [&](std::string_view column) {
        return static_cast<float>(parse_decimal_bases(table_.text_if_any(column)).value_or(-1));
      };
      OpticalMap::Label& label = map.labels.back();
      label.chimeric_quality = value_of("ChimQuality");
      label.coverage = value_of("Coverage");
      label.spanning = value_of("Spanning");
    }
    if (!table_.next_row() || table_.id(map_id) != map.id) {
      table_.lines().fail(
          fmt::format("map {} lacks its closing row of channel 0; the file may be truncated",
                      shown_id(map.id)));
    }
  }
  if (table_.integer(label_count) != std::ssize(map.labels)) {
    table_.lines().fail(fmt::format(
        "map {} has {} labels, but NumSites is {}; restore the rows or correct the count",
        shown_id(map.id), map.labels.size(), table_.integer(label_count)));
  }
  map.length = table_.coordinate(position);
  std::ranges::stable_sort(map.labels, {}, &OpticalMap::Label::at);
  return true;
}

std::unique_ptr<FragmentSource> read_cmap_sites(TextInput text, const MapNames& names,
                                                const ChannelChoice& choice, bool with_support) {
  return std::make_unique<CmapSites>(std::move(text), names, choice, with_support);
}

std::unique_ptr<MoleculeSource> read_cmap_molecules(TextInput text, ChannelChoice choice) {
  return std::make_unique<CmapMolecules>(std::move(text), std::move(choice));
}

}  // namespace rescaf
