#include "call/signatures/collinear_blocks.hpp"

#include <algorithm>

#include "call/genotype/flanks.hpp"
#include "call/signatures/parameters.hpp"

namespace rescaf::call {
namespace {

/// Finds the blocks with the highest total score, where each block costs `junction_cost`.
void add_blocks(const AlignedMolecule& molecule, const AlignedPart& part, const Genome& genome,
                std::vector<CollinearBlock>& out) {
  std::size_t first = 0;
  std::size_t peak = 0;
  double score = 0;
  double best = 0;
  for (std::size_t i = 1; i <= part.pairs.size(); ++i) {
    const bool is_end = i == part.pairs.size();
    score += is_end ? 0 : score_of_step(molecule, part.pairs[i - 1], part.pairs[i], genome);
    if (score > best) {
      best = score;
      peak = i;
    }
    if (is_end || score < std::max(best - params::junction_cost, 0.0)) {
      if (best > params::junction_cost) {
        out.push_back({&part, part.pairs[first], part.pairs[peak], best});
      }
      first = peak = i;
      score = best = 0;
    }
  }
}

}  // namespace

std::vector<CollinearBlock> collinear_blocks(const AlignedMolecule& molecule,
                                             const Genome& genome) {
  std::vector<CollinearBlock> blocks;
  for (const AlignedPart& part : molecule.parts) {
    add_blocks(molecule, part, genome, blocks);
  }
  for (std::size_t i = 1; i + 1 < blocks.size(); ++i) {
    const bool lies_within = blocks[i - 1].part->direction == blocks[i].part->direction &&
                             blocks[i].part->direction == blocks[i + 1].part->direction;
    if (lies_within && blocks[i].score < params::min_inner_block_score) {
      blocks.erase(blocks.begin() + static_cast<std::ptrdiff_t>(i--));
    }
  }
  return blocks;
}

}  // namespace rescaf::call
