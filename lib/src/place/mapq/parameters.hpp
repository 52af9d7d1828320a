#pragma once

// The parameters of `place/mapq`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// An alternative within this many nats of the best place keeps mapq under 20 by itself, and so is
/// always a secondary row. It is ln 100. Derived.
inline constexpr double secondary_margin = 4.6;

/// Where a label's scores at two copies differ by less than about this many nats, the difference is
/// discounted, because neither map nor instrument is that exact. If higher, near copies cannot be
/// told apart. If lower, small errors of the reference give a high mapq. Chosen, not tuned.
inline constexpr double min_reliable_difference = 0.8;

/// What one more breakpoint in a molecule costs, in nats. It is about that of two clipped ends. If
/// higher, a copy that fits more of the other labels takes more mapq away. If lower, it takes less.
/// Chosen, not tuned.
inline constexpr double breakpoint_cost = 12;

/// The prior probability that the rest lies within that distance. If higher, short parts are placed
/// nearby by chance. If lower, true ones are lost. Chosen, not tuned.
inline constexpr double near_part_probability = 0.3;

/// The prior probability that the rest goes on at the next site on the same strand. At the nth site
/// it is this over n. If higher, chance pairs follow a part. If lower, the far side of an indel
/// needs more labels. Chosen, not tuned.
inline constexpr double onward_probability = 0.15;

/// A further part has had more chances to match, and needs this many nats more if it lies near
/// another part. If higher, short parts are lost. If lower, false ones appear. Tuned on simulated
/// molecules of the human genome.
inline constexpr double near_part_margin = 3;

/// At least this fraction of a run is taken to come from another genome. If higher, the mapq of
/// short molecules is too low. If lower, it is too high. Tuned on simulated molecules of the human
/// genome.
inline constexpr double min_foreign_fraction = 0.002;

/// The search misses the true place with at least this probability. If higher, the mapq of short
/// molecules is too low. If lower, it is too high. Tuned on simulated molecules of the human
/// genome.
inline constexpr double min_overlooked_probability = 0.005;

/// What an average step loses against a perfect one through its errors and the seeds' coarseness,
/// in nats. If higher, true places are expected to be missed more often, and mapq falls. If lower,
/// mapq rises. Tuned on simulated molecules of the human genome.
inline constexpr double step_loss = 1.1;

/// A step also loses this factor times -m ln(m), for a miss rate m. Its effect is that of
/// `step_loss`. Tuned on simulated molecules of the human genome.
inline constexpr double step_loss_factor = 1.5;

/// The standard deviation of a step's score, in nats. If higher, longer molecules lose mapq too. If
/// lower, only the shortest do. Tuned on simulated molecules of the human genome.
inline constexpr double step_score_sd = 1.6;

/// The weight of the probability that the true place scores too little to be found. With 1, values
/// of mapq from 15 on were too low and short molecules were lost. With less, mapq is too high.
/// Tuned on simulated molecules of the human genome.
inline constexpr double overlooked_weight = 0.42;

}  // namespace rescaf::params
