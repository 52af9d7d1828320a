#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

// The records of an alignment of labels to sites. A `Chain` refers to sites by their index, and is
// what the aligner makes. An `AlignedMolecule` holds positions, and is what later stages read.
namespace rescaf {

/// Consecutive labels of a molecule, from `first` to before `end`.
struct LabelRange {
  std::uint32_t first = 0;
  std::uint32_t end = 0;

  [[nodiscard]] std::uint32_t size() const { return end - first; }
  [[nodiscard]] std::uint32_t shared_with(LabelRange other) const {
    const std::uint32_t later_first = std::max(first, other.first);
    return std::max(std::min(end, other.end), later_first) - later_first;
  }
};

/// A label and the resolved site that it is paired with, both as indices.
struct ChainPair {
  std::uint32_t label;
  std::uint32_t site;
  /// In bp, from the resolved site to the raw sites that gave the label. It is 0 until the chain
  /// has been scored.
  float site_offset = 0;

  bool operator==(const ChainPair& other) const {
    return label == other.label && site == other.site;
  }
};

/// Pairs that ascend on one strand of a molecule and on one contig.
struct Chain {
  int strand = 0;
  std::uint32_t contig = 0;
  std::vector<ChainPair> pairs;
  /// The log-likelihood ratio against a random molecule. The chainer gives a rough one, which
  /// `ChainScorer` replaces.
  double score = 0;
  /// The molecule's stretch relative to the run's scale. The chainer assumes it, and `ChainScorer`
  /// measures it.
  double stretch = 1;

  [[nodiscard]] LabelRange labels() const { return {pairs.front().label, pairs.back().label + 1}; }
};

/// A label, as an index, and the position on the reference of the site or sites that gave it.
struct AlignedPair {
  std::uint32_t label;
  double at;
};

/// One part of a split alignment, like one SAM record of a long read.
struct AlignedPart {
  [[nodiscard]] double low() const { return (direction > 0 ? pairs.front() : pairs.back()).at; }
  [[nodiscard]] double high() const { return (direction > 0 ? pairs.back() : pairs.front()).at; }

  int direction = 1;  ///< 1 on the reference's forward strand, and -1 on its reverse strand.
  int mapq = 0;
  std::vector<AlignedPair> pairs;  ///< At least two, in the order of their labels.
};

/// A molecule with all parts of its alignment. Its lengths are divided by its stretch, so that they
/// can be compared with the reference's.
struct AlignedMolecule {
  /// A position on the molecule as the input file has it.
  [[nodiscard]] double as_given(double at) const {
    return stretch * (is_mirrored ? length - at : at);
  }

  std::uint64_t number = 0;  ///< Its index in the input.
  std::string name;
  double length = 0;
  double stretch = 1;
  bool is_mirrored = false;  ///< `labels` run from the other end than they do in the input.
  std::vector<double> labels;
  std::vector<AlignedPart> parts;  ///< In the order of their labels.
};

}  // namespace rescaf
