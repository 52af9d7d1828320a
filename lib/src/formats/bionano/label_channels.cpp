#include "formats/bionano/label_channels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "formats/bionano/map_names.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/sequence/iupac.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

void log_choice_by_motif(const std::string& file, const LabelHeader& header, std::int64_t channel) {
  log::info("{}: label channel {} is read, since the header gives it the motif {}", file, channel,
            quote(header.motif_of(channel)));
}

}  // namespace

std::vector<std::string> motifs_of(std::span<const Enzyme> enzymes) {
  std::vector<std::string> motifs(enzymes.size());
  std::ranges::transform(enzymes, motifs.begin(), &Enzyme::motif);
  return motifs;
}

bool holds_motif(std::span<const std::string> motifs, std::string_view motif) {
  const std::string own = lower_case(motif);
  return std::ranges::any_of(motifs, [&](const std::string& other) {
    return lower_case(other) == own || lower_case(other) == reverse_complement(own);
  });
}

bool LabelHeader::read(std::string_view line) {
  if (line.starts_with("# BNX File Version") || line.starts_with("# CMAP File Version")) {
    if (has_version_) {
      *this = {};
    }
    has_version_ = true;
    return true;
  }
  if (skip_prefix(line, "# Label Channels:")) {
    channels_ = as_map_id(first_word(line));
  } else if (skip_prefix(line, "# Nickase Recognition Site ")) {
    const auto channel = as_map_id(take_until(line, ':'));
    const std::string motif = lower_case(trim(take_until(line, ';')));
    if (channel && channel > 0 && !motif.empty() &&
        motif.find_first_not_of("acgt") == std::string::npos) {
      motifs_[*channel] = motif;
    }
  }
  return false;
}

std::string LabelHeader::motif_of(std::int64_t channel) const {
  const auto found = motifs_.find(channel);
  return found == motifs_.end() ? "" : found->second;
}

std::optional<std::int64_t> LabelHeader::channel_with(std::span<const std::string> motifs) const {
  for (const auto& [channel, motif] : motifs_) {
    // A file from which a channel was taken out may still name its motif.
    if (channel <= channels_.value_or(channel) && holds_motif(motifs, motif)) {
      return channel;
    }
  }
  return std::nullopt;
}

std::optional<std::int64_t> ChannelChoice::among(const std::set<std::int64_t>& present,
                                                 const LabelHeader& header,
                                                 const std::string& file) const {
  if (asked == all_channels || present.empty() ||
      (asked == default_channel && present.size() == 1)) {
    return std::nullopt;
  }
  const bool is_open = asked == default_channel && !of_other_input;
  if (const auto named = header.channel_with(motifs);
      is_open && named && present.contains(*named)) {
    log_choice_by_motif(file, header, *named);
    return named;
  }
  const std::int64_t chosen =
      asked == default_channel ? of_other_input.value_or(*present.begin()) : asked;
  if (!present.contains(chosen)) {
    fail(file, fmt::format("no label is in channel {}, only in {}; choose one with --channel",
                           chosen, fmt::join(present, " and ")));
  }
  if (present.size() > 1) {
    log::write(
        is_open ? log::Level::warning : log::Level::info,
        fmt::format("{}: of the label channels {}, only {} is read{}", file,
                    fmt::join(present, " and "), chosen, is_open ? "; choose with --channel" : ""));
  }
  return chosen;
}

std::int64_t StreamChannel::choose(const LabelHeader& header, std::int64_t lowest,
                                   const std::string& file) {
  if (choice_.asked > 0) {
    return latest_ = choice_.asked;
  }
  guess_ = guess_ > 0 ? guess_ : lowest;
  const auto named = header.has_several_channels() || !header.motif_of(2).empty()
                         ? header.channel_with(choice_.motifs)
                         : std::nullopt;
  is_guess_ = !named;
  if (std::exchange(latest_, named.value_or(guess_)) != latest_ && named) {
    log_choice_by_motif(file, header, latest_);
  }
  return latest_;
}

void StreamChannel::note_other_channel(const std::string& file) {
  if (is_guess_ && !std::exchange(has_warned_, true)) {
    log::warn("{}: of several label channels, only {} is read; choose with --channel", file,
              latest_);
  }
}

}  // namespace rescaf
