#include "formats/bionano/xmap/xmap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "formats/bionano/xmap/xmap_rows.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

class XmapSource final : public FragmentSource {
 public:
  XmapSource(TextInput alignments, TextInput query_cmap, MapNames names, LabelProjection stretch,
             int channel)
      : rows_(std::move(alignments), std::move(names)),
        queries_(std::move(query_cmap)),
        stretch_(stretch),
        asked_channel_(channel) {
    has_row_ = rows_.next();
    channel_ = channel == default_channel && has_row_ ? channel_of_row() : channel;
  }

  void finish() override {
    if (other_channel_ > 0 && entries_.empty()) {
      fail(name(),
           fmt::format("no alignment is in label channel {}, but {} in {}; give that as "
                       "--channel, or leave it out",
                       channel_, other_channel_ > 1 ? "some are" : "one is", other_number_));
    }
    log_counts();
  }
  void use_reference(const FindContig& find) override { find_contig_ = find; }

  bool read(FragmentBatch& batch) override {
    while (!batch.block.is_full() && has_row_) {
      if (is_in_channel()) {
        add_alignment(batch.block);
      }
      has_row_ = rows_.next();
    }
    return !batch.block.rows.empty();
  }

  [[nodiscard]] const std::string& name() const override { return rows_.table().lines().name(); }
  [[nodiscard]] double share_read() const override { return rows_.table().lines().share_read(); }
  [[nodiscard]] bool names_maps() const override { return true; }
  [[nodiscard]] std::optional<std::int64_t> channel() const override {
    return channel_ > 0 ? std::optional(channel_) : std::nullopt;
  }

 private:
  [[nodiscard]] std::int64_t channel_of_row() const {
    return rows_.table().integer_or("LabelChannel", std::max(asked_channel_, 1));
  }

  bool is_in_channel() {
    if (asked_channel_ == all_channels || channel_of_row() == channel_) {
      return true;
    }
    if (asked_channel_ == default_channel) {
      rows_.table().lines().fail(
          fmt::format("this alignment is in label channel {}, but the first is in {}; run once for "
                      "each, with --channel",
                      channel_of_row(), channel_));
    }
    ++other_channel_;
    other_number_ = channel_of_row();
    return false;
  }

  /// None where the local fit is not possible.
  std::vector<FittedLabel> fitted(const AlignedLabels& labels, Positions sites) {
    const Pairs pairs = rows_.pairs_of(labels, queries_);
    if (pairs.empty() || sites.empty()) {
      ++(pairs.empty() ? without_pairs_ : without_sites_);
      return {};
    }
    const std::vector<double> bases = labels.bases();
    return fit_locally(bases, find_anchors(pairs, bases, sites));
  }

  void add_alignment(FragmentBlock& block) {
    if (!entries_.insert(rows_.entry()).second) {
      rows_.table().lines().fail(
          "this XmapEntryID occurs twice, which would merge two molecules; renumber the rows");
    }
    const AlignedLabels labels = rows_.labels_in(queries_, channel_of_row());
    const std::string contig = rows_.contig();
    const KnownContig known = find_contig_(contig).value_or(KnownContig{});
    if (const MapCoordinate length = rows_.table().coordinate_if_any("RefLen").value_or(0);
        length > 0 && known.length) {
      check_map_length(rows_.table().lines().where(), contig, to_length(length), *known.length);
    }
    std::vector<FittedLabel> fit;
    if (stretch_ == LabelProjection::local && !known.sites.empty()) {
      fit = fitted(labels, rows_.sites_among(known.sites));
    }
    const std::string molecule = fmt::format("aln{}", rows_.entry());
    Fragment label;
    label.contig = contig;
    label.name = molecule;
    for (std::size_t i = 0; i < labels.offsets.size(); ++i) {
      if (fit.empty()) {
        label.start = rows_.straight_position(labels, i);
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

  XmapRows rows_;
  QueryMaps queries_;
  LabelProjection stretch_;
  int asked_channel_;
  std::int64_t channel_ = 0;
  std::int64_t other_number_ = 0;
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
                                          MapNames names, LabelProjection stretch, int channel) {
  return std::make_unique<XmapSource>(std::move(alignments), std::move(query_cmap),
                                      std::move(names), stretch, channel);
}

}  // namespace rescaf
