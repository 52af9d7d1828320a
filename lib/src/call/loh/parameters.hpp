#pragma once

#include <array>
#include <cstddef>

// The parameters of `call/loh`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// Markers are counted in windows of this many bins of depth, which are 100 kb. Several in one
/// window count once, because one variant can change several sites. Chosen, not tuned.
inline constexpr std::size_t marker_window_bins = 4;

/// A marker must be this many times the resolution away from any other site. If higher, fewer sites
/// are used. If lower, labels that merge in some molecules look like markers. Tuned on real
/// molecules of haploid E. coli, which had such sites up to 2 times the resolution apart.
inline constexpr double isolated_resolutions = 2.2;

/// The labels between two pairs are counted if their distance is within this many standard
/// deviations of the reference's. If higher, indels give false markers. If lower, molecules are
/// lost. Chosen, not tuned.
inline constexpr double max_interval_deviations = 3;

/// Labels without a site are counted in cells of this many bp. Chosen, not tuned.
inline constexpr double extra_label_cell = 1000;

/// This many cells in a row make one new site. If higher, more false labels are counted. If lower,
/// a site's labels are spread beyond them. Derived: four times the error of a label's position.
inline constexpr std::size_t extra_label_cells = 4;

/// A site needs this many molecules. Derived: with fewer, no count reaches `min_marker_odds`.
inline constexpr int min_marker_molecules = 15;

/// A marker is labelled at one of these fractions of the usual rate. Derived: one haplotype of two,
/// or one or two of three.
inline constexpr std::array marker_fractions{0.35, 0.5, 0.62};

/// Any other site is labelled at one of these. They allow for real sites that label less well, and
/// for normal cells in a tumour. Chosen on real E. coli molecules, whose worst site had 0.83.
inline constexpr std::array homozygous_fractions{0.0, 0.12, 0.85, 1.0};

/// False labels add this rate at any place. Derived: 1.2 per 100 kb, over `extra_label_cells`.
inline constexpr double false_label_rate = 0.04;

/// Molecules have about this many bp, from which follows how many span an interval. Chosen, not
/// tuned.
inline constexpr double usual_molecule_length = 200'000;

/// A marker needs this many nats. If higher, markers are missed at low depth. If lower, false ones
/// break up a run. Chosen, not tuned.
inline constexpr double min_marker_odds = 3;

/// A heterozygous indel is a marker from this GQ on. Chosen, not tuned.
inline constexpr double min_marker_quality = 20;

/// Within a run, false markers come at this fraction of the usual rate of markers. If higher, runs
/// reach too far. If lower, false markers split them. Tuned on simulated runs.
inline constexpr double false_marker_fraction = 0.05;

/// A run costs this many nats, besides the logarithm of the number of markers in the genome. If
/// higher, short runs are missed. If lower, chance gaps are called. Chosen, not tuned.
inline constexpr double run_cost = 4;

/// A gap that should hold this many markers is left out when their usual rate is measured. If
/// higher, runs lower that rate and hide each other. If lower, it is overestimated. Derived: one
/// gap in a thousand is as long by chance.
inline constexpr double max_usual_gap = 7;

/// A run needs this many judged bp. It lies below 10 Mb by the error of the ends. If lower, the
/// shorter runs of homozygosity that everybody has are called. Chosen, not tuned.
inline constexpr double min_run_length = 7'500'000;

/// With fewer markers than this in each Mb, no run of 20 Mb could be told from chance. Derived from
/// `run_cost`.
inline constexpr double min_markers_per_megabase = 0.4;

/// A run is copy-neutral if its estimate is within this many copies of the ploidy. Chosen, not
/// tuned.
inline constexpr double max_neutral_change = 0.25;

}  // namespace rescaf::call::params
