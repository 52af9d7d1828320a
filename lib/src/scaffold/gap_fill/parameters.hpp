#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

// The parameters of `scaffold/gap_fill`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// Two small contigs compete if they overlap by this fraction of the shorter. If higher, both of
/// two haplotigs are placed. If lower, true neighbours exclude each other. Tuned on the real E.
/// coli contigs and map.
inline constexpr double overlap_fraction = 0.25;

/// A map misses at least this fraction of the sites, and has as many false labels. If higher, small
/// contigs have less evidence. If lower, one error excludes a contig. Chosen, not tuned.
inline constexpr double min_map_error = 0.01;

/// A map is taken to miss at most this fraction of the sites. It only guards against a degenerate
/// estimate. Chosen, not tuned.
inline constexpr double max_map_miss_rate = 0.5;

/// A small contig's alignment may skip this many sites or labels in a row. If higher, filling is
/// slower. If lower, contigs on poor maps stay out. Chosen, not tuned.
inline constexpr std::size_t max_skipped = 2;

/// A site may give one label with up to this many sites after it. If higher, filling is slower. If
/// lower, dense contigs stay out. Chosen, not tuned.
inline constexpr std::size_t max_merged_after = 2;

/// Each of them must merge with at least this probability. If higher, dense contigs stay out. If
/// lower, filling is slower. Chosen, not tuned.
inline constexpr double min_walk_merge_probability = 0.01;

/// An alignment is given up below this score, in nats. If higher, one early error loses a place. If
/// lower, filling is slower. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double hopeless_score = -4.5;

/// It is also given up this many nats below its peak. If higher, chimeric contigs are placed. If
/// lower, noisy ones stay out. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double max_walk_score_drop = 12;

/// A label within this many bp of a contig's end may be its neighbour's. If higher, ends give less
/// evidence. If lower, a neighbour's label counts as false. Tuned on the real E. coli contigs and
/// map.
inline constexpr double shared_end = 1000;

/// Fits that are shifted by less than this fraction of the contig's length are one place. If
/// higher, distinct places add up. If lower, a place competes with itself. Chosen, not tuned.
inline constexpr double same_place_shift = 0.25;

/// At most this many places are listed for a contig. The others count only by their sum. If higher,
/// filling is slower. If lower, the true place may be unlisted. Chosen, not tuned.
inline constexpr std::size_t max_places = 16;

/// A place with lower odds is not listed. If higher, it cannot win once the gaps shrink. If lower,
/// filling is slower. Chosen, not tuned.
inline constexpr double negligible_odds = 0.01;

/// The sum of the unlisted fits is estimated from every nth start, for this n. If higher, that sum
/// is noisy. If lower, filling is slower. Chosen, not tuned.
inline constexpr std::size_t weak_fit_sample = 32;

/// With more free labels on both strands, starts come from an index. If higher, filling is slower.
/// If lower, contigs with under four sites stay out earlier. Tuned on simulated drafts with repeats
/// and chimeras.
inline constexpr std::size_t max_unindexed_labels = 4000;

/// With an index, the sum of the weak fits is estimated from this many labels. If higher, filling
/// is slower. If lower, that sum is noisy. Tuned on simulated drafts with repeats and chimeras.
inline constexpr std::size_t sampled_labels = 128;

/// A contig's seeds start at one of this many first sites. If higher, filling is slower. If lower,
/// errors there lose the place. Tuned on simulated drafts with repeats and chimeras.
inline constexpr std::size_t seeded_sites = 7;

/// A seed's squared errors may add up to this many variances. If higher, filling is slower. If
/// lower, noisy seeds are missed. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double seed_misfit = 8;

/// The width in bp of the index's first bin. Later bins grow as the errors do. It changes mainly
/// the time. Tuned on simulated drafts with repeats and chimeras.
inline constexpr double first_gap_bin = 4;

/// A seed needs a score that chance gives at most this often for all contigs together. If higher,
/// filling is slower. If lower, large assemblies lose small contigs. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr double all_chance_seeds = 2'000'000;

/// Each contig is still allowed this many chance seeds, with the same effect. Tuned on simulated
/// drafts with repeats and chimeras.
inline constexpr double min_chance_seeds = 500;

/// The most seeds of one contig. If higher, dense contigs are slower. If lower, they may lose their
/// place. Chosen, not tuned.
inline constexpr std::size_t max_gap_probes = 256;

/// A contig with more starts than this lies in a tandem array, and stays out. If higher, such
/// contigs are slower. If lower, others stay out too. Chosen, not tuned.
inline constexpr std::size_t max_walks = 200'000;

/// The most fits that are kept for one contig, with the same effect. Chosen, not tuned.
inline constexpr std::size_t max_fits = 1000;

/// Neighbours within this many bp abut, as they do across a short repeat. If higher, abutting says
/// less about a place. If lower, true neighbours get no credit. Tuned on the real E. coli contigs
/// and map.
inline constexpr double abutting_distance = 2000;

/// That distance is known within this many bp at best, with the same effect. Tuned on the real E.
/// coli contigs and map.
inline constexpr double min_abutting_spread = 500;

/// The odds that a small contig is on the maps at all are learnt, up to this value. If higher,
/// foreign contigs are placed. If lower, true ones need more sites. Tuned on simulated drafts with
/// repeats and chimeras.
inline constexpr double max_odds_on_maps = 9;

/// A place needs these odds whatever --min-mapq says, and an alternative with them makes a contig
/// ambiguous. If higher, a low --min-mapq gains less. If lower, it places guesses. Chosen, not
/// tuned.
inline constexpr double min_place_odds = 3;

/// A second place with these odds may be another copy that was measured worse. If higher, repeats
/// are placed at the wrong copy. If lower, chance matches keep contigs out. Tuned on simulated
/// drafts with repeats and chimeras.
inline constexpr double true_alternative_odds = 10;

/// It counts as a copy if its odds to this power exceed the best place's. If higher, more contigs
/// stay out. If lower, repeats are placed at the wrong copy. Tuned on simulated drafts with repeats
/// and chimeras.
inline constexpr double true_alternative_power = 3;

/// Two places are one bridge between maps if this fraction of the contig hangs over the two ends.
/// If higher, bridging contigs are ambiguous. If lower, true alternatives are ignored. Tuned on
/// simulated drafts with repeats and chimeras.
inline constexpr double bridge_fraction = 0.75;

static_assert(seeded_sites * (max_merged_after + 1) <= std::numeric_limits<std::uint64_t>::digits,
              "GapIndex has a bit for each node");

}  // namespace rescaf::params
