#include "call/picture.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "call/genotype.hpp"
#include "call/variant.hpp"

namespace rescaf::call {
namespace {

// These decide only what is drawn. (chosen)
constexpr std::size_t pictured_molecules = 12;
constexpr double flank_per_size = 8;
constexpr double least_pictured_flank = 20'000;
constexpr double most_pictured_flank = 60'000;
constexpr double most_pictured_change = 150'000;

/// Where the door is on the molecule, by the part's last tie before it.
std::optional<Heading> door_on(const TiedMolecule& molecule, const TiedPart& part, Heading door) {
  std::optional<Heading> found;
  double nearest = -tuned::farthest_hold;
  for (const Tie& tie : part.ties) {
    if (const double distance = door.distance_to(tie.at); distance < 1 && distance >= nearest) {
      const Heading label{molecule.labels[tie.label], part.direction * door.direction};
      found = {label.after(-distance), label.direction};
      nearest = distance;
    }
  }
  return found;
}

/// Of the part that has voted: a molecule may pass a duplicated door twice. The vote cannot say
/// where the door is, since it may come from another variant that was joined to this one.
std::optional<Heading> voting_door(const TiedMolecule& molecule, const Vote& vote,
                                   const Door& door) {
  const auto error_of = [&](Heading own) {
    return std::abs(own.after(door.changed / 2) - vote.at);
  };
  std::optional<Heading> best;
  for (const TiedPart& part : molecule.parts) {
    if (const auto own = door_on(molecule, part, door.anchor);
        own && (!best || error_of(*own) < error_of(*best))) {
      best = own;
    }
  }
  return best;
}

Picture::Row within(Picture::Row row, const Picture::Row& frame) {
  const auto [start, end] = std::minmax({row.start, row.end});
  row.start = std::clamp(start, frame.start, frame.end);
  row.end = std::clamp(end, frame.start, frame.end);
  std::erase_if(row.marks, [&](double at) { return at < frame.start || at > frame.end; });
  std::ranges::sort(row.marks);
  return row;
}

Picture::Row row_of(const TiedMolecule& molecule, Heading on_molecule, Heading door) {
  const auto on_axis = [&](double at) { return door.after(on_molecule.distance_to(at)); };
  Picture::Row row{molecule.name, on_axis(0), on_axis(molecule.length), molecule.labels};
  std::ranges::transform(row.marks, row.marks.begin(), on_axis);
  return row;
}

Picture maps_at(const Variant& variant, const Door& door, const Genome& genome) {
  const Heading anchor = door.anchor;
  const double flank = variant.is_indel() ? std::clamp(flank_per_size * variant.size,
                                                       least_pictured_flank, most_pictured_flank)
                                          : most_pictured_flank;
  const double ahead = std::min(door.changed, most_pictured_change) + flank;
  const auto [start, end] = std::minmax({anchor.after(-flank), anchor.after(ahead)});
  Picture picture{
      anchor.at, {"", start, end, {}}, {"", anchor.at, anchor.after(door.changed), {}}, {}, {}};
  const auto add_sites = [](Heading from, std::span<const double> distances, Picture::Row& row) {
    for (const double distance : distances) {
      row.marks.push_back(from.after(distance));
    }
  };
  const Heading beyond{anchor.after(1), anchor.direction};
  add_sites(beyond.turned(), genome.sites_ahead(beyond.turned(), flank), picture.reference);
  picture.allele.marks = picture.reference.marks;
  add_sites(beyond, genome.sites_ahead(beyond, ahead), picture.reference);
  add_sites(anchor, door.sites, picture.allele);
  picture.reference = within(picture.reference, picture.reference);
  picture.allele = within(picture.allele, picture.reference);
  return picture;
}

void keep_even_sample(std::vector<Picture::Row>& rows) {
  const std::size_t count = std::min(rows.size(), pictured_molecules);
  std::vector<Picture::Row> kept(count);
  for (std::size_t i = 0; i < count; ++i) {
    kept[i] = std::move(rows[i * rows.size() / count]);
  }
  rows.swap(kept);
}

}  // namespace

void add_picture(Variant& variant, std::size_t door, std::span<const TiedMolecule> molecules,
                 const Genome& genome) {
  const Door& own = variant.doors[door];
  const bool is_shown_whole = variant.is_indel() && variant.size < most_pictured_flank &&
                              !variant.pictures.empty() && !variant.pictures.front().with.empty();
  if (!own.is_counted || is_shown_whole) {
    return;
  }
  Picture picture = maps_at(variant, own, genome);
  for (const Vote& verdict : telling_votes(variant)) {
    const bool has_allele = verdict.log_odds > 0;
    const auto votes =
        std::ranges::equal_range(variant.votes, verdict.molecule, {}, &Vote::molecule);
    const auto vote = std::ranges::find_if(votes, [&](const Vote& one) {
      return one.door == door && (has_allele ? one.log_odds : -one.log_odds) > tuned::telling_odds;
    });
    for (const TiedMolecule& molecule :
         std::ranges::equal_range(molecules, verdict.molecule, {}, &TiedMolecule::number)) {
      if (const auto held =
              vote == votes.end() ? std::nullopt : voting_door(molecule, *vote, own)) {
        (has_allele ? picture.with : picture.without)
            .push_back(within(row_of(molecule, *held, own.anchor), picture.reference));
        break;
      }
    }
  }
  keep_even_sample(picture.with);
  keep_even_sample(picture.without);
  variant.pictures.push_back(std::move(picture));
}

}  // namespace rescaf::call
