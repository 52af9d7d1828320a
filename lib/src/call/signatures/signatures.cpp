#include "call/signatures/signatures.hpp"

#include <algorithm>
#include <cmath>

#include "call/parameters.hpp"
#include "call/signatures/collinear_blocks.hpp"
#include "call/signatures/parameters.hpp"

namespace rescaf::call {
namespace {

/// Without a change of length, a few missed or false labels are no sign of a variant.
bool is_informative(const SvSignature& signature, const Genome& genome) {
  const Junction& junction = signature.junction;
  const double least =
      std::max(params::min_size, std::sqrt(genome.rates().interval_variance(junction.distance)));
  const auto [first, last] = std::minmax(signature.from_label, signature.to_label);
  return !junction.is_same_strand() ||
         std::abs(junction.offset()) > params::same_junction_deviations * least ||
         (last - first > params::min_unpaired &&
          genome.site_clusters_between(junction.from.at, junction.to.at) >= params::min_unpaired);
}

SvSignature signature_between(const CollinearBlock& before, const CollinearBlock& after,
                              const AlignedMolecule& molecule) {
  SvSignature signature{{{before.last.at, before.part->direction},
                         {after.first.at, after.part->direction},
                         molecule.labels[after.first.label] - molecule.labels[before.last.label]},
                        &molecule,
                        before.last.label,
                        after.first.label,
                        std::min(before.part->mapq, after.part->mapq)};
  Junction& junction = signature.junction;
  if (junction.is_same_strand() ? junction.from.direction < 0 : junction.from.at > junction.to.at) {
    junction = junction.reversed();
    std::swap(signature.from_label, signature.to_label);
  }
  return signature;
}

}  // namespace

void add_signatures(const AlignedMolecule& molecule, const Genome& genome,
                    std::vector<SvSignature>& out) {
  const std::vector<CollinearBlock> blocks = collinear_blocks(molecule, genome);
  for (std::size_t i = 1; i < blocks.size(); ++i) {
    if (const SvSignature own = signature_between(blocks[i - 1], blocks[i], molecule);
        is_informative(own, genome)) {
      out.push_back(own);
    }
    // A block between two junctions may fit only by chance, so the junction over it is added too.
    if (i > 1) {
      const SvSignature wide = signature_between(blocks[i - 2], blocks[i], molecule);
      const Junction& junction = wide.junction;
      if (junction.is_same_strand() && junction.distance < params::max_hidden_inversion &&
          squared(junction.offset()) < squared(params::same_junction_deviations) *
                                           genome.rates().interval_variance(junction.distance)) {
        out.push_back(wide);
      }
    }
  }
}

}  // namespace rescaf::call
