#include "assemble/aligner.hpp"

#include <algorithm>
#include <cmath>

#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

void find_firm_pairs(Lay& lay) {
  lay.firm_first = lay.firm_last = 0;
  for (std::uint32_t lowest = 0, i = 1; i < lay.pairs.size(); ++i) {
    lowest = lay.pairs[i].score < lay.pairs[lowest].score ? i : lowest;
    if (lay.pairs[i].score - lay.pairs[lowest].score > lay.score()) {
      lay.firm_first = lowest;
      lay.firm_last = i;
    }
  }
}

/// Those in a trough of the score, and those beyond the firm ones after an indel.
void drop_chance_pairs(Lay& lay) {
  const std::vector<Pair> pairs = std::exchange(lay.pairs, {});
  std::size_t first = lay.firm_first;
  while (first > 0 && pairs[first].fits) {
    --first;
  }
  lay.pairs.reserve(pairs.size());
  lay.pairs.assign(pairs.begin() + static_cast<std::ptrdiff_t>(first),
                   pairs.begin() + lay.firm_first);
  const auto firm_first = static_cast<std::uint32_t>(lay.pairs.size());
  for (std::size_t peak = lay.firm_first; peak <= lay.firm_last;) {
    lay.pairs.push_back(pairs[peak]);
    std::size_t next_peak = peak + 1;
    std::size_t lowest = peak;
    for (; next_peak < lay.firm_last && pairs[next_peak].score < pairs[peak].score; ++next_peak) {
      lowest = pairs[next_peak].score < pairs[lowest].score ? next_peak : lowest;
    }
    const bool is_trough = pairs[peak].score - pairs[lowest].score > tuned::trough;
    for (std::size_t i = is_trough ? lowest : peak + 1; i < next_peak; ++i) {
      lay.pairs.push_back(pairs[i]);
      lay.pairs.back().fits = pairs[i].fits && (!is_trough || i != lowest);
    }
    peak = next_peak;
  }
  const auto firm_last = static_cast<std::uint32_t>(lay.pairs.size() - 1);
  for (std::size_t i = lay.firm_last + 1; i < pairs.size() && pairs[i].fits; ++i) {
    lay.pairs.push_back(pairs[i]);
  }
  lay.pairs.front().fits = true;
  lay.firm_first = firm_first;
  lay.firm_last = firm_last;
}

}  // namespace

std::vector<ReferenceMap> as_reference(std::span<const Map> maps) {
  std::vector<ReferenceMap> reference;
  reference.reserve(maps.size());
  for (const Map& map : maps) {
    reference.push_back({map.sites, map.sites.back()});
  }
  return reference;
}

bool are_one_lay(const Lay& one, const Lay& other) {
  if (one.map != other.map || one.is_reversed != other.is_reversed) {
    return false;
  }
  return std::ranges::any_of(one.firm(), [theirs = other.firm()](const Pair& pair) {
    const auto found = std::ranges::lower_bound(theirs, pair.label, {}, &Pair::label);
    return found != theirs.end() && found->label == pair.label && found->site == pair.site;
  });
}

Aligner& Aligner::with(const Molecule& molecule, const Marks& marks, const RunRates& rates) {
  static thread_local Aligner own;
  own.scene_ = {&own.query_, &marks, &rates};
  own.query_.assign(molecule, rates.usual.model, marks.spacing());
  own.chainer_.prepare(own.query_, marks, rates.usual);
  return own;
}

int Aligner::strand_of(const Lay& lay) const {
  return lay.is_reversed == query_.is_reversed(0) ? 0 : 1;
}

LabelRange Aligner::labels_of(const Lay& lay) const {
  return query_.on(strand_of(lay), {lay.first().label, lay.last().label + 1});
}

Lay Aligner::lay_of(const Chain& chain) const {
  const Marks& marks = *scene_.marks;
  const Strand& strand = query_.strand(chain.strand);
  Lay lay;
  lay.map = chain.contig;
  lay.is_reversed = query_.is_reversed(chain.strand);
  lay.length = static_cast<float>(strand.length);
  lay.at.resize(strand.size());
  std::ranges::transform(strand.at, lay.at.begin(),
                         [](double at) { return static_cast<float>(at); });
  lay.pairs.reserve(chain.links.size());
  double measured = tuned::stretch_prior;
  double on_map = tuned::stretch_prior;
  float score = 0;
  for (const Link* before = nullptr; const Link& link : chain.links) {
    bool fits = true;
    if (before != nullptr) {
      const Step& step = chainer_.step(chain.strand, link.label, link.label - before->label);
      const double distance = marks.at(link.mark) - marks.at(before->mark);
      float gain = step.fit(static_cast<float>(chain.stretch * distance));
      for (std::uint32_t missed = before->mark + 1; missed < link.mark; ++missed) {
        gain += scene_.rates->usual.log_missed.at(marks.kind(missed));
      }
      fits = gain >= step.indel;
      score += std::max(gain, step.indel);
      measured += fits ? step.length : 0;
      on_map += fits ? distance : 0;
    }
    const std::uint32_t site = marks.first_site(link.mark) - marks.contigs()[lay.map].first_site;
    lay.pairs.push_back({link.label, site, score, fits});
    before = &link;
  }
  lay.stretch = static_cast<float>(measured / on_map);
  find_firm_pairs(lay);
  drop_chance_pairs(lay);
  return lay;
}

bool Aligner::leads_to(const Candidate& candidate, const Lay& lay) const {
  if (strand_of(lay) != candidate.strand || candidate.link.label < lay.first().label ||
      candidate.link.label > lay.last().label) {
    return false;
  }
  const Pair& near = *std::ranges::lower_bound(lay.firm(), candidate.link.label, {}, &Pair::label);
  const Marks& marks = *scene_.marks;
  const double on_map = marks.sites()[marks.contigs()[lay.map].first_site + near.site] -
                        marks.at(candidate.link.mark);
  return std::abs(lay.at[near.label] - lay.at[candidate.link.label] - on_map) <
         rescaf::tuned::same_diagonal;
}

void Aligner::seek(const SeedIndex& index, LabelRange labels, const tuned::Effort& effort,
                   std::vector<Lay>& lays) {
  const double least = scene_.chance_score() + tuned::lay_margin;
  for (const Candidate& candidate : seeder_.find(scene_, index, {labels}, effort).candidates) {
    const std::uint32_t label =
        query_.on(candidate.strand, {candidate.link.label, candidate.link.label + 1}).first;
    const auto makes_needless = [&](const Lay& lay) {
      return leads_to(candidate, lay) || (candidate.votes < tuned::least_copy_votes &&
                                          labels_of(lay).shared_with({label, label + 1}) > 0);
    };
    if (std::ranges::any_of(lays, makes_needless)) {
      continue;
    }
    const LabelRange range = query_.on(candidate.strand, labels);
    if (chainer_.fill(candidate.strand, range, scene_.marks->contig_of(candidate.link.mark),
                      {&candidate.link, 1}) < least - tuned::clip_allowance) {
      continue;
    }
    Chain chain = chainer_.trace();
    if (chain.links.size() < min_labels || lay_of(chain).score() < least / 2) {
      continue;
    }
    Lay lay = lay_of(chainer_.extend(std::move(chain), {0, query_.size()}));
    if (lay.score() < least) {
      continue;
    }
    const auto same =
        std::ranges::find_if(lays, [&](const Lay& other) { return are_one_lay(lay, other); });
    if (same == lays.end()) {
      lays.push_back(std::move(lay));
    } else if (lay.score() > same->score()) {
      *same = std::move(lay);
    }
  }
}

void Aligner::seek_in_tiles(const SeedIndex& index, LabelRange labels, const tuned::Effort& effort,
                            std::vector<Lay>& lays) {
  const std::uint32_t tiles = ((labels.size() - 1) / rescaf::tuned::tile_labels) + 1;
  const auto border = [&](std::uint64_t tile) {
    return labels.first + static_cast<std::uint32_t>(tile * labels.size() / tiles);
  };
  for (std::uint32_t tile = 0; tile < tiles; ++tile) {
    const auto shared = static_cast<std::uint32_t>(min_labels);
    seek(index, {border(tile), std::min(border(tile + 1) + shared, labels.end)}, effort, lays);
  }
}

std::vector<Lay> Aligner::find(const SeedIndex& index) {
  std::vector<Lay> lays;
  if (query_.size() < min_labels) {
    return lays;
  }
  seek_in_tiles(index, {0, query_.size()}, tuned::first_effort, lays);
  std::vector<LabelRange> laid{{query_.size(), query_.size()}};
  for (const Lay& lay : lays) {
    laid.push_back(labels_of(lay));
  }
  std::ranges::sort(laid, {}, &LabelRange::first);
  for (std::uint32_t reached = 0; const LabelRange& next : laid) {
    if (next.first >= reached + tuned::least_sought_labels) {
      seek_in_tiles(index, {reached, next.first}, tuned::second_effort, lays);
    }
    reached = std::max(reached, next.end);
  }
  return lays;
}

std::optional<Lay> Aligner::along(const Lay& earlier) {
  const Marks& marks = *scene_.marks;
  const Marks::Contig& contig = marks.contigs()[earlier.map];
  const auto at = [&](const Pair& pair) { return marks.sites()[contig.first_site + pair.site]; };
  std::uint32_t mark = std::min(marks.first_from(contig, at(earlier.first())), contig.end_mark - 1);
  guide_.clear();
  for (const Pair& pair : earlier.firm()) {
    mark = marks.nearest(contig, at(pair), mark);
    guide_.push_back({pair.label, mark});
  }
  chainer_.fill(strand_of(earlier), {0, query_.size()}, earlier.map, guide_, earlier.stretch);
  Lay lay = lay_of(chainer_.trace());
  lay.molecule = earlier.molecule;
  lay.rank = earlier.rank;
  return lay.score() < tuned::least_kept_score ? std::nullopt : std::optional(std::move(lay));
}

}  // namespace rescaf::assemble
