#include "optical/copies.hpp"

#include <algorithm>
#include <cmath>

namespace rescaf {
namespace {

/// One link of a chain, and the mark that its label has at a copy.
struct Pivot {
  std::size_t link;
  std::uint32_t mark;
};

/// Walks outwards from the pivot, each step as long as the chain's own, to the nearest mark.
/// It gives up once `grace` more links have failed than a copy may lose.
std::optional<Chain> moved(const Scene& scene, const Chain& chain, Pivot pivot, Chain copy,
                           double grace) {
  const Marks& marks = *scene.marks;
  const Marks::Contig& contig = marks.contigs()[copy.contig];
  const bool is_turned = copy.strand != chain.strand;
  const auto label_of = [&](std::size_t link) {
    const std::uint32_t label = chain.links[link].label;
    return is_turned ? scene.query->size() - 1 - label : label;
  };
  double misses = 0;
  const auto are_too_many = [&](double spared) {
    const double tried = misses + static_cast<double>(copy.links.size());
    return misses > ((1 - tuned::copy_share) * tried) + spared;
  };
  for (const bool goes_back : {true, false}) {
    Pivot last = pivot;
    for (std::size_t link = goes_back ? pivot.link - 1 : pivot.link + 1; link < chain.links.size();
         goes_back ? --link : ++link) {
      const double step = marks.at(chain.links[link].mark) - marks.at(chain.links[last.link].mark);
      const double at = marks.at(last.mark) + (is_turned ? -step : step);
      const std::uint32_t mark = marks.nearest(contig, at, last.mark);
      if (mark != last.mark && std::abs(marks.at(mark) - at) < tuned::copy_tolerance) {
        copy.links.push_back({label_of(link), mark});
        last = {link, mark};
      } else if (++misses; are_too_many(grace)) {
        return std::nullopt;
      }
    }
  }
  copy.links.push_back({label_of(pivot.link), pivot.mark});
  if (are_too_many(0)) {
    return std::nullopt;
  }
  std::ranges::sort(copy.links, {}, &Link::label);
  return copy;
}

}  // namespace

bool are_one_place(const Scene& scene, const Chain& first, const Chain& second) {
  if (first.strand != second.strand || first.contig != second.contig) {
    return false;
  }
  const Marks& marks = *scene.marks;
  const Marks::Contig& contig = marks.contigs()[first.contig];
  const double near = tuned::same_place_resolutions * scene.rates->usual.model.resolution;
  auto other = second.links.begin();
  return std::ranges::any_of(first.links, [&](const Link& link) {
    while (other != second.links.end() && other->label < link.label) {
      ++other;
    }
    if (other == second.links.end() || other->label != link.label) {
      return false;
    }
    const double apart = marks.at(link.mark) - marks.at(other->mark);
    return std::abs(contig.is_circle()
                        ? std::remainder(apart, static_cast<double>(contig.map.length))
                        : apart) < near;
  });
}

std::optional<Chain> moved_onto(const Scene& scene, const Chain& chain, const Chain& other) {
  const bool is_turned = chain.strand != other.strand;
  std::vector<std::pair<double, Pivot>> offsets;
  for (const Link& theirs : other.links) {
    const std::uint32_t label = is_turned ? scene.query->size() - 1 - theirs.label : theirs.label;
    const auto own = std::ranges::lower_bound(chain.links, label, {}, &Link::label);
    if (own != chain.links.end() && own->label == label) {
      offsets.emplace_back(
          scene.marks->at(theirs.mark) + ((is_turned ? 1 : -1) * scene.marks->at(own->mark)),
          Pivot{static_cast<std::size_t>(own - chain.links.begin()), theirs.mark});
    }
  }
  if (offsets.empty()) {
    return std::nullopt;
  }
  // The median is one of the pairs that both chains have right.
  std::ranges::stable_sort(offsets, {}, &std::pair<double, Pivot>::first);
  return moved(scene, chain, offsets[offsets.size() / 2].second,
               {other.strand, other.contig, {}, 0, chain.stretch},
               static_cast<double>(chain.links.size()));
}

std::vector<Chain> tandem_copies(const Scene& scene, const Chain& chain) {
  const Marks::Contig& contig = scene.marks->contigs()[chain.contig];
  const std::size_t middle = chain.links.size() / 2;
  const std::uint32_t own = chain.links[middle].mark;
  constexpr std::uint32_t hidden = band_width / 2;
  std::vector<Chain> copies;
  for (std::uint32_t mark = own - std::min(hidden, own - contig.first_mark);
       mark < std::min(own + hidden + 1, contig.end_mark); ++mark) {
    if (mark == own) {
      continue;
    }
    if (auto copy =
            moved(scene, chain, {middle, mark}, {chain.strand, chain.contig, {}, 0, chain.stretch},
                  tuned::tandem_grace)) {
      copies.push_back(std::move(*copy));
    }
  }
  return copies;
}

Seeded CopyFinder::find(const Scene& scene, const SeedIndex& index, const Chain& chain,
                        LabelRange labels) {
  const Marks& marks = *scene.marks;
  const LabelRange own = scene.query->on(chain.strand, labels);
  const std::span links(std::ranges::lower_bound(chain.links, own.first, {}, &Link::label),
                        std::ranges::lower_bound(chain.links, own.end, {}, &Link::label));
  if (links.size() < min_labels) {
    return {};
  }
  const double origin = marks.at(links.front().mark);
  marks_.clear();
  for (std::uint32_t mark = links.front().mark; mark <= links.back().mark; ++mark) {
    marks_.push_back(marks.at(mark) - origin);
  }
  ErrorModel unscaled = scene.rates->usual.model;
  unscaled.scale = 1;
  place_.assign({marks_}, unscaled, marks.spacing());
  Seeded seeded =
      seeder_.find({&place_, &marks, scene.rates}, index, {{0, place_.size()}}, tuned::copy_effort);
  candidates_.clear();
  for (const Candidate& found : seeded.leading(tuned::copy_vote_share)) {
    const bool is_turned = place_.is_reversed(found.strand);
    const double along = place_.strand(found.strand).at[found.link.label];
    const double at = origin + (is_turned ? marks_.back() - along : along);
    const Link link = std::ranges::min(
        links, {}, [&](const Link& one) { return std::abs(marks.at(one.mark) - at); });
    const std::uint32_t contig = marks.contig_of(found.link.mark);
    const double there =
        marks.at(found.link.mark) + ((is_turned ? -1 : 1) * (marks.at(link.mark) - at));
    const Candidate candidate{is_turned ? 1 - chain.strand : chain.strand,
                              {is_turned ? scene.query->size() - 1 - link.label : link.label,
                               marks.nearest(marks.contigs()[contig], there, found.link.mark)},
                              chain.stretch};
    if (!are_one_place(scene, chain, {candidate.strand, contig, {candidate.link}})) {
      candidates_.push_back(candidate);
    }
  }
  seeded.candidates = candidates_;
  return seeded;
}

}  // namespace rescaf
