#pragma once

#include <cstddef>
#include <cstdint>

// The parameters that the top level of `assemble` uses, or that several of its stages share.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::assemble::params {

/// A run deeper than this is thinned. 50x already reaches what gaps allow. If higher, deep runs are
/// slower. If lower, good runs are thinned needlessly. Chosen, not tuned.
inline constexpr double max_depth = 120;

/// The depth to which it is thinned. If higher, deep runs are slower. If lower, thin regions of
/// the genome break up. Chosen, not tuned.
inline constexpr double thinned_depth = 100;

/// The errors are learnt from this many molecules. If higher, rounds are slower. If lower, the
/// errors are noisy. Chosen, not tuned.
inline constexpr std::size_t learning_molecules = 400;

/// The errors are learnt again in each round up to this one. If higher, rounds are slower. If
/// lower, the errors of draft maps stay in the model. Chosen, not tuned.
inline constexpr int last_learning_round = 3;

/// While learning, this fraction of the molecules is taken to have a place on the maps. If higher,
/// chance matches enter the fit. If lower, short molecules do not. Chosen, not tuned.
inline constexpr double fraction_on_draft_maps = 0.5;

/// A draft map has errors of its own, so molecules are aligned with their sizing errors multiplied
/// by this. If higher, chance matches increase. If lower, molecules fail to align to new ends.
/// Tuned on simulated runs and the real E. coli run.
inline constexpr double draft_error_factor = 1.15;

/// For the same reason this is added to the miss rate, with the same effect. Tuned on simulated
/// runs and the real E. coli run.
inline constexpr double draft_extra_miss_rate = 0.08;

/// This is added to the false labels per 100 kb, with the same effect. Tuned on simulated runs and
/// the real E. coli run.
inline constexpr double draft_extra_false_rate = 0.5;

/// A round has gained if the aligned fraction of the molecules grows by this much. If higher, the
/// run ends before small gaps close. If lower, it takes more rounds. Chosen, not tuned.
inline constexpr double min_growth = 0.002;

/// It has also gained if the sum of the maps' squared lengths grows by this fraction, with the same
/// effect. Chosen, not tuned.
inline constexpr double min_joining = 0.01;

/// If the aligned fraction lies further than this below its best, the run goes on twice as long. If
/// higher, it may end just after a loss. If lower, it takes more rounds. Chosen, not tuned.
inline constexpr double max_loss = 0.003;

/// The run ends after this many rounds in a row without a gain. If higher, it is slower. If lower,
/// the last joins are missed. Tuned on simulated runs of genomes with repeats.
inline constexpr int idle_rounds = 2;

/// The run ends after this many rounds in any case. If higher, a run that never settles takes
/// longer. If lower, a poor run ends in pieces. Tuned on simulated runs of genomes with repeats.
inline constexpr int max_rounds = 20;

/// How often each round takes the consensus and aligns the molecules again. If higher, rounds are
/// slower. If lower, draft errors cause false splits. Tuned on simulated runs of genomes with
/// repeats.
inline constexpr int consensus_passes = 2;

/// A molecule spans a place if it scores this many nats on each side. If higher, thin regions are
/// split. If lower, chance pairs hold wrong joins together. Tuned on simulated runs and the real E.
/// coli run.
inline constexpr double min_flank_score = 6;

/// A molecule leaves a map if it goes on unpaired for this many labels or sites. If higher, short
/// overhangs reveal no wrong join. If lower, noisy ends look like forks. Tuned on simulated runs of
/// genomes with repeats.
inline constexpr std::size_t leaving_labels = 7;

/// A molecule that leaves counts against this many intervals after its last pair. If higher, sound
/// neighbours are split. If lower, the true break gets too few contradictions. Chosen, not tuned.
inline constexpr std::uint32_t break_sites = 2;

/// An interval needs this many spanning molecules. If higher, thin regions are split. If lower, one
/// chimera makes a join. Tuned on simulated runs of genomes with repeats.
inline constexpr double min_spanning_molecules = 2;

/// It also needs this fraction of the molecules that span or leave it, counted up to the usual
/// depth. If higher, long repeats and variants split the map. If lower, a few chimeras make a join.
/// Tuned on simulated runs of genomes with repeats.
inline constexpr double min_spanning_fraction = 0.1;

/// A map needs this many sites. If higher, small plasmids are lost. If lower, scraps of repeats
/// become maps. Chosen, not tuned.
inline constexpr std::size_t min_sites = 8;

/// A stretch with this many times the usual depth has two copies. If higher, repeats go unnoticed
/// and are joined wrongly. If lower, deep unique regions are split. Tuned on simulated runs of
/// genomes with repeats.
inline constexpr double repeat_depth = 1.4;

/// A molecule can extend a map if its pairs end within this many sites of the map's end. If higher,
/// molecules that leave the map are followed. If lower, missed labels disqualify good ones. Chosen,
/// not tuned.
inline constexpr std::uint32_t end_sites = 4;

/// Two overlaps are one redundant stretch if at most this many sites lie between them. If higher,
/// unique sites are trimmed. If lower, small variants keep both haplotypes. Chosen, not tuned.
inline constexpr std::size_t bubble_sites = 12;

}  // namespace rescaf::assemble::params
