#pragma once

#include <cstddef>
#include <cstdint>

#include "place/seed/seed_effort.hpp"

// The parameters of `place/chain`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// A chain that is more than this many nats behind the best is not scored, unless it is beyond
/// chance. If higher, the search is slower. If lower, alternatives are missed and mapq is too high.
/// Tuned on simulated molecules of the human genome.
inline constexpr double max_lag_behind_best = 10;

/// The likelihood seldom adds more than this many nats to a chain's score. If higher, hopeless
/// chains are scored. If lower, marginal places are lost. Tuned on simulated molecules of the human
/// genome.
inline constexpr double max_scoring_gain = 7;

/// The same for a chain that is not the best, and has under half of the molecule's labels. If
/// higher, the search is slower. If lower, marginal places are lost. Tuned on the real molecules of
/// docs/benchmarks.md, and on simulated ones.
inline constexpr double partial_scoring_gain = 4;

/// A place that falls short by up to this many nats may still be reported, because the odds of its
/// alternatives count too. If higher, the search is slower. If lower, short parts in repeats are
/// lost. Chosen, not tuned.
inline constexpr double max_gain_from_alternatives = 2;

/// Where a molecule is longer than a window, a chain with this fraction of the best score in the
/// window may still win overall. If higher, the true copy may be dropped. If lower, more chains are
/// extended. Tuned on simulated molecules of the human genome.
inline constexpr double window_alternative_fraction = 0.6;

/// The most chains that are scored for a whole range of labels. If higher, repeats take longer. If
/// lower, more copies go unscored, which lowers mapq. Chosen, not tuned.
inline constexpr std::size_t max_chains = 24;

/// The same for one window of a longer range. If higher, long maps take longer. If lower, more
/// copies go unscored. Chosen, not tuned.
inline constexpr std::size_t max_chains_per_window = 8;

/// This many of the best chains may be chained again with the errors of a poor molecule. If higher,
/// the search is slower. If lower, poor molecules lose pairs or places. Tuned on the real molecules
/// of docs/benchmarks.md.
inline constexpr std::size_t lenient_chains = 3;

/// A confident chain is also chained again if it pairs less than this fraction of the labels. If
/// higher, the search is slower. If lower, poor ends stay unpaired. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr double lenient_below_paired = 0.8;

/// A range of more labels than this is never chained again in that way. If higher, long maps take
/// longer. If lower, long poor molecules lose pairs. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr std::uint32_t max_lenient_labels = 224;

/// Two chains are one place if they put a label within this many resolutions. If higher,
/// neighbouring repeat units count as one place. If lower, a place competes with itself and mapq
/// falls. Chosen, not tuned.
inline constexpr double same_place_resolutions = 2;

/// The effort with which a place's own sites are seeded to find its copies. With more effort, every
/// placed molecule takes longer. With less, copies are missed and mapq is too high. Tuned on
/// simulated molecules of the human genome.
inline constexpr SeedEffort copy_effort{5, false, -1, 24, -7};

/// A copy must get this fraction of the votes that the place itself gets. If higher, diverged
/// copies are missed. If lower, chance matches are chained. Tuned on simulated molecules of the
/// human genome.
inline constexpr double copy_vote_fraction = 0.12;

/// A copy has a site within this many bp of where the chain's own site would be. If higher,
/// unrelated regions pass as copies. If lower, diverged copies are missed. Chosen, not tuned.
inline constexpr double copy_tolerance = 900;

/// A copy has such a site for this fraction of the chain's pairs. If higher, diverged copies are
/// missed. If lower, unrelated regions are scored. Chosen, not tuned.
inline constexpr double copy_matched_fraction = 0.66;

/// The search for a tandem copy stops after this many more unmatched pairs than that fraction
/// allows. If higher, it is slower. If lower, copies that differ near the start are missed. Chosen,
/// not tuned.
inline constexpr double tandem_extra_misses = 2;

}  // namespace rescaf::params
