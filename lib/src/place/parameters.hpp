#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

// The parameters that the top level of `place` uses, or that several of its stages share.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// Seed hits within this many bp of one diagonal are one candidate. If higher, neighbouring repeat
/// units are taken for one place. If lower, one place is chained several times. Tuned on simulated
/// molecules of the human genome.
inline constexpr double same_diagonal = 8000;

/// With fewer labels, the second effort is skipped, because it would cost nearly as much as the
/// last. This changes mainly the time. Tuned on simulated molecules of the human genome.
inline constexpr std::uint32_t min_labels_for_usual_effort = 14;

/// Labels that should score up to this many nats more than a place needs get the whole last effort.
/// With a multiple of that margin, the effort is divided by the multiple. If higher, long foreign
/// molecules take longer. If lower, long poor ones stay unplaced. Tuned on simulated molecules of
/// the human genome.
inline constexpr double margin_of_full_effort = 16;

/// The logarithm of the last effort falls by this for each nat of odds that a place needs. If
/// higher, further parts of a molecule are missed. If lower, the search is slower. Tuned on
/// simulated molecules of the human genome.
inline constexpr double effort_saved_per_nat = 0.36;

/// Candidates with this fraction of the best one's votes are chained first. If higher, close
/// alternatives may be skipped. If lower, more chains are computed. Chosen, not tuned.
inline constexpr double leading_vote_fraction = 0.35;

/// A place with these log odds, in nats, ends the seeding. If higher, the search is slower. If
/// lower, a better place may never be seeded. Tuned on simulated molecules of the human genome.
inline constexpr double conclusive_log_odds = 16;

/// The last seeding effort is skipped if the only place has these log odds, in nats. If higher,
/// poor runs are slower. If lower, a chance place hides the true one. Tuned on simulated sparse
/// runs.
inline constexpr double lone_place_log_odds = 9;

/// A place that this many seeds have hit, while they led to no other, is not searched for copies.
/// If higher, the search is slower. If lower, diverged copies are missed and mapq is too high.
/// Tuned on simulated copies.
inline constexpr std::uint32_t min_seeds_of_unique_place = 3;

/// For that, the candidates with this fraction of its votes are chained. If higher, diverged copies
/// are missed. If lower, the search is slower. Tuned on simulated copies.
inline constexpr double possible_copy_vote_fraction = 0.25;

/// A seed tolerates about 3% of stretch, so unplaced labels are also seeded at these factors. Wider
/// steps would leave stretches uncovered, and narrower ones would cost time. Chosen, not tuned.
inline constexpr std::array other_stretches{1.06, 0.94, 1.12, 0.885, 1.185, 0.83};

/// Other stretches are tried if the labels should score this many nats more than a place needs. If
/// higher, only long molecules of another scale are placed. If lower, short ones cost time in vain.
/// Chosen, not tuned.
inline constexpr double margin_for_other_stretches = 4;

/// On a reference with up to this many resolved sites, labels without a confident place are chained
/// against all of it. If higher, larger genomes become slow. If lower, small genomes lose short
/// molecules. Chosen, not tuned.
inline constexpr std::size_t max_exhaustive_sites = 3000;

/// That is skipped if the labels should score this many nats more than a place needs, because seeds
/// would have found it. If higher, long foreign molecules take longer. If lower, poor ones stay
/// unplaced. Chosen, not tuned.
inline constexpr double margin_without_exhaustive = 20;

/// A chain with lower log odds, in nats, is not scored. If higher, short molecules lose their place
/// or its alternatives. If lower, the search is slower. Tuned on simulated molecules of the human
/// genome.
inline constexpr double min_chain_log_odds = -6;

/// A chain with these log odds, in nats, is no chance match, and is treated as a copy of a repeat.
/// If higher, diverged copies are missed and mapq is too high. If lower, chance matches lower mapq.
/// Chosen, not tuned.
inline constexpr double beyond_chance_log_odds = 4;

/// A chain is computed again if its measured stretch differs from the assumed one by this fraction.
/// If higher, stretched molecules keep worse pairs. If lower, more chains are computed twice.
/// Chosen, not tuned.
inline constexpr double rechain_stretch = 0.03;

/// A long molecule or map is seeded this many labels at a time. If higher, a window may hold
/// several parts, and drift out of its band. If lower, a window has too little evidence on poor
/// runs. Tuned on simulated molecules of the human genome.
inline constexpr std::uint32_t window_labels = 56;

/// The rest of a molecule is looked for without seeds within this many bp of a placed part. If
/// higher, the search is slower, and nearness counts for less. If lower, the far side of a large
/// deletion needs more labels. Chosen, not tuned.
inline constexpr double neighbourhood = 400'000;

/// The same for a part that lies elsewhere. If higher, short translocated parts are lost. If lower,
/// false ones appear. Tuned on simulated molecules of the human genome.
inline constexpr double far_part_margin = 5;

/// In the final pairing, a site may also lie this many standard deviations of a typical interval
/// from its label. If higher, false labels get sites. If lower, noisy labels lose theirs. Tuned on
/// the real molecules of docs/benchmarks.md.
inline constexpr double pairing_deviations = 2.5;

}  // namespace rescaf::params
