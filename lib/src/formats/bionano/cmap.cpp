#include "formats/bionano/cmap.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

enum CmapColumn : std::uint8_t { map_id, label_count, channel, position };

// All maps are read first, because any of them may bring another channel.
class CmapSites final : public FragmentSource {
 public:
  CmapSites(TextInput text, const MapNames& names, const ChannelChoice& choice)
      : name_(text.name()) {
    CmapReader reader(std::move(text));
    std::set<std::int64_t> channels;
    for (OpticalMap map; reader.next(map);) {
      lengths_.emplace_back(names.name_of(map.id, reader.table()), to_length(map.length));
      for (const OpticalMap::Label& label : map.labels) {
        channels.insert(label.channel);
      }
      labels_.push_back(map.labels);
    }
    channel_ = choice.among(channels, name_);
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
  [[nodiscard]] bool names_maps() const override { return true; }

 private:
  std::string name_;
  ContigLengths lengths_;
  std::vector<std::vector<OpticalMap::Label>> labels_;
  std::optional<std::int64_t> channel_;
  std::size_t next_map_ = 0;
};

class CmapMolecules final : public MoleculeSource {
 public:
  CmapMolecules(TextInput text, int channel)
      : maps_(std::move(text), false), is_asked_(channel > 0), channel_(channel) {}

  bool next(MoleculeRecord& molecule) override {
    if (!maps_.next(map_)) {
      if (has_other_channel_ && !has_own_channel_) {
        fail(name(),
             fmt::format("no label is in channel {}; choose another with --channel", channel_));
      }
      return false;
    }
    if (channel_ <= 0 && !map_.labels.empty()) {
      channel_ = std::ranges::min(map_.labels, {}, &OpticalMap::Label::channel).channel;
    }
    molecule.name = std::to_string(map_.id);
    molecule.length = static_cast<double>(map_.length) / map_units_per_base;
    molecule.labels.clear();
    for (const OpticalMap::Label& label : map_.labels) {
      if (label.channel == channel_) {
        molecule.labels.push_back(static_cast<double>(label.at) / map_units_per_base);
        has_own_channel_ = true;
      } else if (!std::exchange(has_other_channel_, true) && !is_asked_) {
        log::warn("{}: of several label channels, only {} is read; choose with --channel", name(),
                  channel_);
      }
    }
    check_molecule(molecule, maps_.table().lines());
    return true;
  }

  [[nodiscard]] const std::string& name() const override { return maps_.table().lines().name(); }
  [[nodiscard]] double share_read() const override { return maps_.table().lines().share_read(); }

 private:
  CmapReader maps_;
  OpticalMap map_;
  bool is_asked_;
  std::int64_t channel_;
  bool has_own_channel_ = false;
  bool has_other_channel_ = false;
};

}  // namespace

CmapReader::CmapReader(TextInput text, bool refuses_repeated_ids)
    : table_(std::move(text), {"CMapId", "NumSites", "LabelChannel", "Position"}),
      refuses_repeated_ids_(refuses_repeated_ids) {}

bool CmapReader::next(OpticalMap& map) {
  if (!table_.next_row()) {
    return false;
  }
  map.id = table_.integer(map_id);
  map.labels.clear();
  if (refuses_repeated_ids_ && !seen_.insert(map.id).second) {
    table_.lines().fail(fmt::format("map {} occurs twice; give each map its own id", map.id));
  }
  while (table_.integer(channel) != 0) {
    map.labels.push_back({table_.coordinate(position), table_.integer(channel)});
    if (!table_.next_row() || table_.integer(map_id) != map.id) {
      table_.lines().fail(fmt::format(
          "map {} lacks its closing row of channel 0; the file may be truncated", map.id));
    }
  }
  if (table_.integer(label_count) != std::ssize(map.labels)) {
    table_.lines().fail(fmt::format(
        "map {} has {} labels, but NumSites is {}; restore the rows or correct the count", map.id,
        map.labels.size(), table_.integer(label_count)));
  }
  map.length = table_.coordinate(position);
  std::ranges::stable_sort(map.labels, {}, &OpticalMap::Label::at);
  return true;
}

std::optional<std::int64_t> ChannelChoice::among(const std::set<std::int64_t>& present,
                                                 const std::string& file) const {
  if (asked == all_channels || present.empty() ||
      (asked == default_channel && present.size() == 1)) {
    return std::nullopt;
  }
  const std::int64_t chosen =
      asked == default_channel ? of_other_input.value_or(*present.begin()) : asked;
  if (!present.contains(chosen)) {
    fail(file, fmt::format("no label is in channel {}, only in {}; choose one with --channel",
                           chosen, fmt::join(present, " and ")));
  }
  if (present.size() > 1) {
    const bool is_guess = asked == default_channel && !of_other_input;
    log::write(
        is_guess ? log::Level::warning : log::Level::info,
        fmt::format("{}: of the label channels {}, only {} is read{}", file,
                    fmt::join(present, " and "), chosen,
                    is_guess ? "; choose with --channel, or mix them with --channel all" : ""));
  }
  return chosen;
}

std::unique_ptr<FragmentSource> read_cmap_sites(TextInput text, const MapNames& names,
                                                const ChannelChoice& choice) {
  return std::make_unique<CmapSites>(std::move(text), names, choice);
}

std::unique_ptr<MoleculeSource> read_cmap_molecules(TextInput text, int channel) {
  return std::make_unique<CmapMolecules>(std::move(text), channel);
}

}  // namespace rescaf
