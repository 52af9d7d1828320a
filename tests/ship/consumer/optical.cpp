// Runs the optical analyses in memory. Its argument is the folder `workflows/example/optical`.

#include <iostream>
#include <rescaf/assemble.hpp>
#include <rescaf/call.hpp>
#include <rescaf/error.hpp>
#include <rescaf/repeats.hpp>
#include <rescaf/scaffold.hpp>

int main(int argc, char** argv) try {
  const std::string folder = argc > 1 ? argv[1] : ".";
  const auto enzymes = rescaf::find_enzymes({"DLE-1"});
  const auto genome = rescaf::digest_file(folder + "/genome.fa.gz", enzymes);
  const auto molecules = rescaf::read_molecules(folder + "/sample.bnx.gz");

  const std::vector<rescaf::SampleMolecules> samples{{"sample", molecules}};
  for (const auto& variant : rescaf::call_variants(genome, samples).variants) {
    std::cout << "variant " << genome[variant.start.contig].name << ' ' << variant.start.position
              << ' ' << variant.size << ' ' << variant.genotypes[0].copies.value_or(0) << ' '
              << (variant.passes() ? "PASS" : variant.filters[0]) << '\n';
  }

  const auto loci = rescaf::read_repeat_loci(folder + "/loci.bed");
  const auto alleles = rescaf::size_repeats(genome, loci, molecules);
  for (std::size_t i = 0; i < loci.size(); ++i) {
    for (const auto& allele : alleles[i]) {
      std::cout << "allele " << loci[i].name << ' ' << allele.status << ' '
                << (allele.size ? allele.size->length : 0) << '\n';
    }
  }

  const auto maps = rescaf::assemble_maps(molecules).maps;
  const auto contigs = rescaf::digest_file(folder + "/contigs.fa.gz", enzymes);
  const auto result = rescaf::build_scaffolds(contigs, maps, {.breaks_contigs = true});
  for (const auto& scaffold : result.scaffolds) {
    for (const auto& piece : scaffold.pieces) {
      std::cout << "piece " << scaffold.name << ' ' << contigs[piece.contig].name << ' '
                << piece.bases.length() << ' ' << piece.strand << '\n';
    }
  }
} catch (const rescaf::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
