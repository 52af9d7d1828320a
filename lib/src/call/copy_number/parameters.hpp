#pragma once

#include <cstddef>

// The parameters of `call/copy_number`.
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

/// The noise of the depth is measured between neighbouring windows of this many bp. If higher,
/// there are fewer windows. If lower, molecules span both and the noise is underestimated. Chosen,
/// not tuned.
inline constexpr double noise_window = 750'000;

/// With fewer windows, the noise is taken from the molecules' length alone. If higher, small
/// genomes ignore extra noise. If lower, the estimate is unreliable. Chosen, not tuned.
inline constexpr std::size_t min_noise_windows = 30;

/// A homozygous deletion still shows this depth, in copies. If higher, a single copy may be called
/// 0. If lower, a few misplaced molecules make 0 look like 1. Chosen, not tuned.
inline constexpr double background_copies = 0.05;

/// The highest copy number that is called. If higher, segmentation is slower. If lower,
/// amplifications are capped earlier. Chosen, not tuned.
inline constexpr int max_copies = 40;

/// What a change of copy number costs, in nats. If higher, short changes are missed. If lower,
/// noise makes segments. Tuned on simulated diploids with planted variants.
inline constexpr double change_cost = 5;

/// The same for starting or ending a contig at another number than its ploidy. Tuned on simulated
/// diploids with planted variants.
inline constexpr double end_change_cost = 4;

/// The same at the breakpoint of a called junction, where a change is expected. Tuned on simulated
/// diploids with planted variants.
inline constexpr double junction_change_cost = 1;

/// What it gains, in nats, if the copy number changes at a junction by just that junction's copies.
/// It must, unless a second junction there was missed. If higher, such a miss gives a false
/// segment. If lower, short losses are missed at low depth. Tuned on simulated rearrangements.
inline constexpr double expected_step_reward = 3.5;

/// Real depth has slow waves of about this fraction, which no length averages out. If higher, the
/// depth says less of a genotype. If lower, a wave can overrule the molecules at a junction.
/// Chosen, not tuned.
inline constexpr double depth_wave_fraction = 0.04;

/// A stretch with no copies is taken to be as noisy as one with this many, because of misplaced
/// molecules. If higher, homozygous deletions are less certain. If lower, a few such molecules
/// refute one. Chosen, not tuned.
inline constexpr double min_noise_copies = 0.5;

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

/// Two junctions can belong to one rearrangement if their allele fractions differ by under this
/// factor. If higher, a somatic duplication beside an inherited deletion becomes breakends. If
/// lower, moved segments give false deletions. Tuned on simulated tumours.
inline constexpr double max_reciprocal_ratio = 2.5;

}  // namespace rescaf::call::params
