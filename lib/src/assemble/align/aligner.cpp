#include "assemble/align/aligner.hpp"

#include <algorithm>
#include <cmath>

#include "assemble/align/parameters.hpp"
#include "place/parameters.hpp"

namespace rescaf::assemble {
namespace {

void find_core_pairs(Alignment& alignment) {
  alignment.core_first = alignment.core_last = 0;
  for (std::uint32_t lowest = 0, i = 1; i < alignment.pairs.size(); ++i) {
    lowest = alignment.pairs[i].score < alignment.pairs[lowest].score ? i : lowest;
    if (alignment.pairs[i].score - alignment.pairs[lowest].score > alignment.score()) {
      alignment.core_first = lowest;
      alignment.core_last = i;
    }
  }
}

/// Drops the pairs within a deep drop of the score, and those outside the core that follow an
/// indel.
void drop_chance_pairs(Alignment& alignment) {
  const std::vector<ScoredPair> pairs = std::exchange(alignment.pairs, {});
  std::size_t first = alignment.core_first;
  while (first > 0 && pairs[first].fits) {
    --first;
  }
  alignment.pairs.reserve(pairs.size());
  alignment.pairs.assign(pairs.begin() + static_cast<std::ptrdiff_t>(first),
                         pairs.begin() + alignment.core_first);
  const auto core_first = static_cast<std::uint32_t>(alignment.pairs.size());
  for (std::size_t peak = alignment.core_first; peak <= alignment.core_last;) {
    alignment.pairs.push_back(pairs[peak]);
    std::size_t next_peak = peak + 1;
    std::size_t lowest = peak;
    for (; next_peak < alignment.core_last && pairs[next_peak].score < pairs[peak].score;
         ++next_peak) {
      lowest = pairs[next_peak].score < pairs[lowest].score ? next_peak : lowest;
    }
    const bool is_score_drop =
        pairs[peak].score - pairs[lowest].score > params::max_alignment_score_drop;
    for (std::size_t i = is_score_drop ? lowest : peak + 1; i < next_peak; ++i) {
      alignment.pairs.push_back(pairs[i]);
      alignment.pairs.back().fits = pairs[i].fits && (!is_score_drop || i != lowest);
    }
    peak = next_peak;
  }
  const auto core_last = static_cast<std::uint32_t>(alignment.pairs.size() - 1);
  for (std::size_t i = alignment.core_last + 1; i < pairs.size() && pairs[i].fits; ++i) {
    alignment.pairs.push_back(pairs[i]);
  }
  alignment.pairs.front().fits = true;
  alignment.core_first = core_first;
  alignment.core_last = core_last;
}

}  // namespace

std::vector<ReferenceMap> as_reference(std::span<const DraftMap> maps) {
  std::vector<ReferenceMap> reference;
  reference.reserve(maps.size());
  for (const DraftMap& map : maps) {
    reference.push_back({map.sites, map.sites.back()});
  }
  return reference;
}

bool are_one_alignment(const Alignment& one, const Alignment& other) {
  if (one.map != other.map || one.is_reversed != other.is_reversed) {
    return false;
  }
  return std::ranges::any_of(one.core(), [theirs = other.core()](const ScoredPair& pair) {
    const auto found = std::ranges::lower_bound(theirs, pair.label, {}, &ScoredPair::label);
    return found != theirs.end() && found->label == pair.label && found->site == pair.site;
  });
}

Aligner& Aligner::with(const Molecule& molecule, const ResolvedSites& resolved_sites,
                       const RunRates& rates) {
  static thread_local Aligner own;
  own.inputs_ = {&own.query_, &resolved_sites, &rates};
  own.query_.assign(molecule, rates.usual.model, resolved_sites.spacing());
  own.chainer_.prepare(own.query_, resolved_sites, rates.usual);
  return own;
}

int Aligner::strand_of(const Alignment& alignment) const {
  return alignment.is_reversed == query_.is_reversed(0) ? 0 : 1;
}

LabelRange Aligner::labels_of(const Alignment& alignment) const {
  return query_.on(strand_of(alignment), {alignment.first().label, alignment.last().label + 1});
}

Alignment Aligner::alignment_of(const Chain& chain) const {
  const ResolvedSites& resolved_sites = *inputs_.resolved_sites;
  const QueryStrand& strand = query_.strand(chain.strand);
  Alignment alignment;
  alignment.map = chain.contig;
  alignment.is_reversed = query_.is_reversed(chain.strand);
  alignment.length = static_cast<float>(strand.length);
  alignment.at.resize(strand.size());
  std::ranges::transform(strand.at, alignment.at.begin(),
                         [](double at) { return static_cast<float>(at); });
  alignment.pairs.reserve(chain.pairs.size());
  double measured = params::stretch_prior;
  double on_map = params::stretch_prior;
  float score = 0;
  for (const ChainPair* before = nullptr; const ChainPair& pair : chain.pairs) {
    bool fits = true;
    if (before != nullptr) {
      const StepScore& step = chainer_.step(chain.strand, pair.label, pair.label - before->label);
      const double distance = resolved_sites.at(pair.site) - resolved_sites.at(before->site);
      float gain = step.fit(static_cast<float>(chain.stretch * distance));
      for (std::uint32_t missed = before->site + 1; missed < pair.site; ++missed) {
        gain += inputs_.rates->usual.log_missed.at(resolved_sites.kind(missed));
      }
      fits = gain >= step.indel;
      score += std::max(gain, step.indel);
      measured += fits ? step.length : 0;
      on_map += fits ? distance : 0;
    }
    const std::uint32_t site = resolved_sites.first_raw_site(pair.site) -
                               resolved_sites.contigs()[alignment.map].first_raw_site;
    alignment.pairs.push_back({pair.label, site, score, fits});
    before = &pair;
  }
  alignment.stretch = static_cast<float>(measured / on_map);
  find_core_pairs(alignment);
  drop_chance_pairs(alignment);
  return alignment;
}

bool Aligner::leads_to(const SeedCandidate& candidate, const Alignment& alignment) const {
  if (strand_of(alignment) != candidate.strand || candidate.pair.label < alignment.first().label ||
      candidate.pair.label > alignment.last().label) {
    return false;
  }
  const ScoredPair& near =
      *std::ranges::lower_bound(alignment.core(), candidate.pair.label, {}, &ScoredPair::label);
  const ResolvedSites& resolved_sites = *inputs_.resolved_sites;
  const double on_map =
      resolved_sites
          .raw_sites()[resolved_sites.contigs()[alignment.map].first_raw_site + near.site] -
      resolved_sites.at(candidate.pair.site);
  return std::abs(alignment.at[near.label] - alignment.at[candidate.pair.label] - on_map) <
         rescaf::params::same_diagonal;
}

void Aligner::seek(const SeedIndex& index, LabelRange labels, const SeedEffort& effort,
                   std::vector<Alignment>& alignments) {
  const double least = inputs_.chance_score() + params::alignment_margin;
  for (const SeedCandidate& candidate : seeder_.find(inputs_, index, {labels}, effort).candidates) {
    const std::uint32_t label =
        query_.on(candidate.strand, {candidate.pair.label, candidate.pair.label + 1}).first;
    const auto makes_needless = [&](const Alignment& alignment) {
      return leads_to(candidate, alignment) ||
             (candidate.votes < params::min_copy_votes &&
              labels_of(alignment).shared_with({label, label + 1}) > 0);
    };
    if (std::ranges::any_of(alignments, makes_needless)) {
      continue;
    }
    const LabelRange range = query_.on(candidate.strand, labels);
    if (chainer_.fill(candidate.strand, range,
                      inputs_.resolved_sites->contig_of(candidate.pair.site),
                      {&candidate.pair, 1}) < least - params::clip_allowance) {
      continue;
    }
    Chain chain = chainer_.trace();
    if (chain.pairs.size() < min_labels || alignment_of(chain).score() < least / 2) {
      continue;
    }
    Alignment alignment = alignment_of(chainer_.extend(std::move(chain), {0, query_.size()}));
    if (alignment.score() < least) {
      continue;
    }
    const auto same = std::ranges::find_if(
        alignments, [&](const Alignment& other) { return are_one_alignment(alignment, other); });
    if (same == alignments.end()) {
      alignments.push_back(std::move(alignment));
    } else if (alignment.score() > same->score()) {
      *same = std::move(alignment);
    }
  }
}

void Aligner::seek_in_windows(const SeedIndex& index, LabelRange labels, const SeedEffort& effort,
                              std::vector<Alignment>& alignments) {
  const std::uint32_t windows = ((labels.size() - 1) / rescaf::params::window_labels) + 1;
  const auto border = [&](std::uint64_t window) {
    return labels.first + static_cast<std::uint32_t>(window * labels.size() / windows);
  };
  for (std::uint32_t window = 0; window < windows; ++window) {
    const auto shared = static_cast<std::uint32_t>(min_labels);
    seek(index, {border(window), std::min(border(window + 1) + shared, labels.end)}, effort,
         alignments);
  }
}

std::vector<Alignment> Aligner::find(const SeedIndex& index) {
  std::vector<Alignment> alignments;
  if (query_.size() < min_labels) {
    return alignments;
  }
  seek_in_windows(index, {0, query_.size()}, params::first_effort, alignments);
  std::vector<LabelRange> aligned{{query_.size(), query_.size()}};
  for (const Alignment& alignment : alignments) {
    aligned.push_back(labels_of(alignment));
  }
  std::ranges::sort(aligned, {}, &LabelRange::first);
  for (std::uint32_t reached = 0; const LabelRange& next : aligned) {
    if (next.first >= reached + params::min_sought_labels) {
      seek_in_windows(index, {reached, next.first}, params::second_effort, alignments);
    }
    reached = std::max(reached, next.end);
  }
  return alignments;
}

std::optional<Alignment> Aligner::along(const Alignment& earlier) {
  const ResolvedSites& resolved_sites = *inputs_.resolved_sites;
  const ResolvedSites::Contig& contig = resolved_sites.contigs()[earlier.map];
  const auto at = [&](const ScoredPair& pair) {
    return resolved_sites.raw_sites()[contig.first_raw_site + pair.site];
  };
  std::uint32_t site =
      std::min(resolved_sites.first_from(contig, at(earlier.first())), contig.end_site - 1);
  guide_.clear();
  for (const ScoredPair& pair : earlier.core()) {
    site = resolved_sites.nearest(contig, at(pair), site);
    guide_.push_back({pair.label, site});
  }
  chainer_.fill(strand_of(earlier), {0, query_.size()}, earlier.map, guide_, earlier.stretch);
  Alignment alignment = alignment_of(chainer_.trace());
  alignment.molecule = earlier.molecule;
  alignment.rank = earlier.rank;
  return alignment.score() < params::min_kept_score ? std::nullopt
                                                    : std::optional(std::move(alignment));
}

}  // namespace rescaf::assemble
