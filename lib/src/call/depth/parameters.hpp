#pragma once

#include <cstddef>

// The parameters of `call/depth`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// Without the sequence, a stretch of this many bp without sites is taken for a gap. If higher,
/// calls at short gaps pass. If lower, calls in sparse regions fail. Chosen, not tuned.
inline constexpr double min_gap_length = 100'000;

/// The depth is summed in bins of this many bp. If higher, segment ends are less exact. If lower,
/// segmentation is slower. Chosen, not tuned.
inline constexpr double bin_length = 25'000;

/// A part counts as reaching its molecule's end if at most this many labels lie beyond it. If
/// higher, chimeric ends add depth. If lower, depth is lost where labels are noisy. Chosen, not
/// tuned.
inline constexpr std::size_t max_clipped_labels = 2;

/// Bins are classed by the number of site clusters within this many bp on each side. If higher,
/// local dips are not corrected. If lower, the class says little about whole molecules. Tuned on
/// simulated diploids with planted variants.
inline constexpr double density_window = 125'000;

/// Each class holds at least this many bp. If higher, sparse regions are undercorrected. If lower,
/// a true loss can set its class's depth. Tuned on simulated diploids with planted variants.
inline constexpr double min_class_bases = 10'000'000;

/// A bin is masked if its class gets less than this fraction of the usual depth. If higher, more of
/// the genome is masked. If lower, noisy bins give false losses. Tuned on simulated diploids with
/// planted variants.
inline constexpr double min_mappability = 0.5;

/// A bin is masked if less than this fraction of its depth is confidently placed. If higher, more
/// of the genome is masked. If lower, repeats give false changes. Tuned on simulated diploids with
/// planted variants.
inline constexpr double min_confident_depth_fraction = 0.7;

/// A bin is masked within this many mean molecule lengths of a gap or a contig's end. If higher,
/// more of the genome is masked. If lower, the falling depth there gives false losses. Tuned on
/// simulated diploids with planted variants.
inline constexpr double edge_molecules = 0.6;

/// The ends of molecules are counted in cells of this many bp, and a fragile site is looked for in
/// each two cells. If higher, weak sites drown in other ends. If lower, the sizing error spreads a
/// site's ends over more cells. Chosen, not tuned.
inline constexpr double end_cell_length = 5000;

/// Each fragile site costs this many nats of the log-likelihood ratio of its excess of ends. If
/// higher, weak sites go unseen. If lower, chance excesses join up into long masks. Tuned on
/// simulated fragile sites.
inline constexpr double fragile_site_cost = 4;

/// Sites within `max_fragile_spacing` are judged together, and must have this many nats left.
/// If higher, weak sites give false losses. If lower, more is masked by chance. Tuned on simulated
/// fragile sites.
inline constexpr double min_fragile_score = 7;

/// See `min_fragile_score`. It is about the length of a molecule. Chosen, not tuned.
inline constexpr double max_fragile_spacing = 300'000;

/// A site needs this many times the expected ends. If higher, weak sites give false losses. If
/// lower, amplicons are masked, because their molecules are shorter. Chosen, not tuned.
inline constexpr double min_fragile_excess = 3;

/// All between two fragile sites is masked if they face each other within this many bp, as the
/// pieces between may be too short to be measured. If higher, more is masked. If lower, long runs
/// of fragile sites give false losses. Chosen, not tuned.
inline constexpr double max_fragile_run = 2'000'000;

/// That is done only if the depth between them is under this fraction of the depth beyond them. If
/// higher, much of a run with a nicking enzyme is masked. If lower, dips give false losses. Chosen,
/// not tuned.
inline constexpr double max_fragile_depth = 0.8;

/// A bin with this many times the usual depth of confident molecules is never masked as a repeat or
/// a fragile site. The short parts at an amplicon's junctions look like both. Chosen, not tuned.
inline constexpr double min_amplified_depth = 3;

/// A stretch of the reference is repeated if this many intervals in a row occur twice. If higher,
/// copies that differ a little are overlooked. If lower, chance matches are found. Derived: two
/// random runs of 7 match about once in a human genome.
inline constexpr std::size_t repeated_intervals = 7;

/// Intervals are compared in steps of this many bp. If higher, chance matches are found. If lower,
/// copies that differ a little are overlooked. Chosen, not tuned.
inline constexpr double repeated_interval_step = 200;

/// Repeated stretches within this many bp are joined. If higher, unique sequence between repeats is
/// masked. If lower, one changed site ends a repeat. Chosen, not tuned.
inline constexpr double max_repeat_gap = 30'000;

/// A repeat is masked from this many bp on. Molecules reach out of a shorter one, and are placed by
/// its flanks. If higher, long repeats look lost. If lower, more is masked. Chosen, not tuned.
inline constexpr double min_masked_repeat = 150'000;

/// The depth of a panel's sample is averaged over this many bins on each side. If higher, narrow
/// dips stay. If lower, single bins are masked by chance. Derived: about one molecule's length.
inline constexpr std::size_t panel_bins = 5;

/// A sample of the panel is left out where its relative depth is this far from the panel's median.
/// If higher, its own deletions become gains in others. If lower, fewer samples are averaged.
/// Derived: three standard deviations at 80x, and well under the 0.5 of one copy.
inline constexpr double max_panel_disagreement = 0.3;

/// A bin is masked if the panel's relative depth is this far from 1. If higher, a common deletion
/// is taken for a bias. If lower, more is masked. Chosen, not tuned.
inline constexpr double max_panel_bias = 0.35;

}  // namespace rescaf::call::params
