#include "formats/bionano/xmap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "assign/nearest.hpp"
#include "formats/bionano/query_maps.hpp"
#include "formats/bionano/xmap_pairs.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

enum XmapColumn : std::uint8_t {
  entry_id,
  query_id,
  reference_id,
  query_start,
  query_end,
  reference_start,
  reference_end,
  orientation
};

/// The sites from one end of an alignment to the other; none if an end has no site.
Positions sites_between(Positions sites, Position left, Position right) {
  // An aligner's site may be the mean of several.
  constexpr Position reach = 1500;
  if (sites.empty() || gap_around(sites, left).distance(left) > reach ||
      gap_around(sites, right).distance(right) > reach) {
    return {};
  }
  return sites.first(to_index(gap_around(sites, right).nearest(right)) + 1)
      .subspan(to_index(gap_around(sites, left).nearest(left)));
}

class XmapSource final : public FragmentSource {
 public:
  XmapSource(TextInput alignments, TextInput query_cmap, MapNames names, Stretch stretch,
             int channel)
      : table_(std::move(alignments), {"XmapEntryID", "QryContigID", "RefContigID", "QryStartPos",
                                       "QryEndPos", "RefStartPos", "RefEndPos", "Orientation"}),
        queries_(std::move(query_cmap)),
        names_(std::move(names)),
        stretch_(stretch),
        asked_channel_(channel) {
    has_row_ = table_.next_row();
    channel_ = channel == default_channel && has_row_ ? channel_of_row() : channel;
  }

  void finish() override { log_counts(); }
  void use_reference(const FindContig& find) override { find_contig_ = find; }

  bool read(FragmentBatch& batch) override {
    while (!batch.block.is_full() && has_row_) {
      if (is_in_channel()) {
        add_alignment(batch.block);
      }
      has_row_ = table_.next_row();
    }
    return !batch.block.rows.empty();
  }

  [[nodiscard]] const std::string& name() const override { return table_.lines().name(); }
  [[nodiscard]] double share_read() const override { return table_.lines().share_read(); }
  [[nodiscard]] bool names_maps() const override { return true; }
  [[nodiscard]] std::optional<std::int64_t> channel() const override {
    return channel_ > 0 ? std::optional(channel_) : std::nullopt;
  }

 private:
  [[nodiscard]] std::int64_t channel_of_row() const {
    return table_.integer_or("LabelChannel", std::max(asked_channel_, 1));
  }

  bool is_in_channel() {
    if (asked_channel_ == all_channels || channel_of_row() == channel_) {
      return true;
    }
    if (asked_channel_ == default_channel) {
      table_.lines().fail(
          fmt::format("this alignment is in label channel {}, but the first is in {}; run once for "
                      "each, with --channel",
                      channel_of_row(), channel_));
    }
    ++other_channel_;
    return false;
  }

  [[nodiscard]] AlignedLabels aligned_labels(bool reversed) const {
    const auto [from, to] =
        std::minmax({table_.coordinate(query_start), table_.coordinate(query_end)});
    AlignedLabels labels =
        queries_.between(table_.integer(query_id), channel_of_row(), from, to, reversed);
    if (labels.offsets.empty() || labels.offsets.front() > map_units_per_base ||
        labels.length - labels.offsets.back() > map_units_per_base) {
      table_.lines().fail(fmt::format(
          "{} has no map {} with labels at this alignment's ends; pass the query map that "
          "the aligner wrote with this XMAP",
          queries_.name(), table_.integer(query_id)));
    }
    return labels;
  }

  /// None if the row has neither column.
  [[nodiscard]] Pairs pairs_of_row(const AlignedLabels& labels) const {
    const std::string_view alignment = table_.text_if_any("Alignment");
    const bool has_alignment = alignment.starts_with('(');
    auto pairs = has_alignment
                     ? parse_alignment(alignment)
                     : parse_hit_enum(table_.text_if_any("HitEnum"), labels.numbers.back() + 1);
    if (!pairs || (!pairs->empty() && !renumber(*pairs, labels))) {
      table_.lines().fail(fmt::format(
          "{} is broken, or does not span the {} that {} has between this alignment's ends; pass "
          "both files as the aligner wrote them",
          has_alignment ? "Alignment" : "HitEnum", counted(labels.offsets.size(), "label"),
          queries_.name()));
    }
    return *pairs;
  }

  /// None where the local fit is not possible.
  std::vector<FittedLabel> fitted(const AlignedLabels& labels, Positions sites) {
    const Pairs pairs = pairs_of_row(labels);
    if (pairs.empty() || sites.empty()) {
      ++(pairs.empty() ? without_pairs_ : without_sites_);
      return {};
    }
    std::vector<double> bases;
    bases.reserve(labels.offsets.size());
    for (const MapCoordinate offset : labels.offsets) {
      bases.push_back(static_cast<double>(offset) / map_units_per_base);
    }
    return fit_locally(bases, find_anchors(pairs, bases, sites));
  }

  void add_alignment(FragmentBlock& block) {
    const bool reversed = table_.text(orientation) == "-";
    if (!reversed && table_.text(orientation) != "+") {
      table_.lines().fail("the orientation is neither + nor -; correct the row");
    }
    if (!entries_.insert(table_.integer(entry_id)).second) {
      table_.lines().fail(
          "this XmapEntryID occurs twice, which would merge two molecules; renumber the rows");
    }
    const AlignedLabels labels = aligned_labels(reversed);
    const auto [left, right] =
        std::minmax({table_.coordinate(reference_start), table_.coordinate(reference_end)});
    const std::string contig = names_.name_of(table_.integer(reference_id), table_);
    const KnownContig known = find_contig_(contig).value_or(KnownContig{});
    if (const MapCoordinate length = table_.coordinate_if_any("RefLen").value_or(0);
        length > 0 && known.length) {
      check_map_length(table_.lines().where(), contig, to_length(length), *known.length);
    }
    std::vector<FittedLabel> fit;
    if (stretch_ == Stretch::local && !known.sites.empty()) {
      fit = fitted(labels, sites_between(known.sites, to_position(left), to_position(right)));
    }
    const std::string molecule = fmt::format("aln{}", table_.integer(entry_id));
    Fragment label;
    label.contig = contig;
    label.name = molecule;
    for (std::size_t i = 0; i < labels.offsets.size(); ++i) {
      if (fit.empty()) {
        const Cost along = Cost{labels.offsets[i]} * (right - left);
        label.start = to_position(
            left + static_cast<MapCoordinate>(along / std::max<MapCoordinate>(labels.length, 1)));
      } else {
        label.start = std::llround(std::clamp(
            fit[i].reference, 0.0, static_cast<double>(known.length.value_or(max_position))));
        label.is_siteless = fit[i].is_inserted;
        inserted_ += label.is_siteless ? 1 : 0;
      }
      label.end = label.start + 1;
      block.add(label);
    }
  }

  void log_counts() const {
    if (other_channel_ > 0) {
      log::info("{}: filtered {} of other label channels", name(),
                counted(other_channel_, "alignment"));
    }
    if (inserted_ > 0) {
      log::info("{}: {} within insertions, and so without a site", name(),
                counted(inserted_, "label"));
    }
    constexpr std::string_view fallback =
        "placed by one stretch between the ends, which goes wrong at an indel";
    if (without_pairs_ > 0) {
      log::warn("{}: {} without Alignment and HitEnum, {}", name(),
                counted(without_pairs_, "alignment"), fallback);
    }
    if (without_sites_ > 0) {
      log::warn("{}: {} with no site at an end, {}; check the enzyme, the reference and --key",
                name(), counted(without_sites_, "alignment"), fallback);
    }
  }

  BionanoTable table_;
  QueryMaps queries_;
  MapNames names_;
  Stretch stretch_;
  int asked_channel_;
  std::int64_t channel_ = 0;
  bool has_row_ = false;
  FindContig find_contig_ = [](std::string_view) { return std::nullopt; };
  std::set<std::int64_t> entries_;
  std::uint64_t other_channel_ = 0;
  std::uint64_t inserted_ = 0;
  std::uint64_t without_pairs_ = 0;
  std::uint64_t without_sites_ = 0;
};

}  // namespace

std::unique_ptr<FragmentSource> read_xmap(TextInput alignments, TextInput query_cmap,
                                          MapNames names, Stretch stretch, int channel) {
  return std::make_unique<XmapSource>(std::move(alignments), std::move(query_cmap),
                                      std::move(names), stretch, channel);
}

}  // namespace rescaf
