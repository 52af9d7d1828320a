#include <gmock/gmock.h>

#include <cmath>
#include <limits>

#include "rescaf/assemble.hpp"
#include "rescaf/call.hpp"
#include "rescaf/error.hpp"
#include "rescaf/repeats.hpp"
#include "rescaf/scaffold.hpp"

// The expected values are those that the example's simulator has planted.
namespace rescaf {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::string example(const std::string& name) {
  return RESCAF_EXAMPLE "/optical/" + name;
}

std::vector<SiteMap> digested_example(const std::string& name) {
  return digest_file(example(name), find_enzymes({"DLE-1"}));
}

/// The one call of a type.
StructuralVariant call_of(VariantType type, const VariantCalls& calls) {
  EXPECT_EQ(std::ranges::count(calls.variants, type, &StructuralVariant::type), 1);
  const auto found = std::ranges::find(calls.variants, type, &StructuralVariant::type);
  return calls.variants.at(static_cast<std::size_t>(found - calls.variants.begin()));
}

auto is_refused_with(const std::string& words) {
  return ThrowsMessage<UsageError>(HasSubstr(words));
}

TEST(InMemory, FindsTheNewDeletionOfAChild) {
  const auto child = read_molecules(example("sample.bnx.gz"));
  const auto father = read_molecules(example("father.bnx.gz"));
  const auto mother = read_molecules(example("mother.bnx.gz"));
  const std::vector<SampleMolecules> samples{{"m", mother}, {"c", child}, {"f", father}};
  CallOptions options;
  options.trios = {{.child = 1, .father = 2, .mother = 0}};
  const VariantCalls calls = call_variants(digested_example("genome.fa.gz"), samples, options);

  const StructuralVariant deletion = call_of(VariantType::deletion, calls);
  EXPECT_TRUE(deletion.passes());
  EXPECT_EQ(deletion.start.contig, 0);
  EXPECT_NEAR(static_cast<double>(deletion.size), 18'000, 1000);
  const auto has = [](int copies, bool is_new) {
    return AllOf(Field(&VariantGenotype::copies, copies),
                 Field(&VariantGenotype::is_de_novo, is_new));
  };
  EXPECT_THAT(deletion.genotypes, ElementsAre(has(0, false), has(1, true), has(0, false)));
  EXPECT_THAT(call_of(VariantType::insertion, calls).genotypes.at(1), has(2, false));
  EXPECT_THAT(calls.samples.at(1).copy_number, Contains(Field(&CopyNumberCall::state, "normal")));
}

TEST(InMemory, FindsTheTranslocationOfATumour) {
  const auto normal = read_molecules(example("sample.bnx.gz"));
  const auto tumour = read_molecules(example("tumour.bnx.gz"));
  const std::vector<SampleMolecules> samples{{"tumour", tumour}, {"normal", normal}};
  CallOptions options;
  options.normal = 1;
  std::size_t somatic = 0;
  for (const StructuralVariant& variant :
       call_variants(digested_example("genome.fa.gz"), samples, options).variants) {
    EXPECT_EQ(variant.genotypes.at(0).is_somatic, variant.start.contig != variant.end.contig);
    somatic += variant.genotypes.at(0).is_somatic ? 1U : 0U;
  }
  EXPECT_GT(somatic, 0);
}

TEST(InMemory, FiltersCallsInGapsAndExcludedRanges) {
  std::vector<SiteMap> genome = digested_example("genome.fa.gz");
  genome.at(0).n_runs = {{350'000, 450'000}};
  const auto molecules = read_molecules(example("sample.bnx.gz"));
  CallOptions options;
  options.exclude = {{1, {450'000, 550'000}}, {0, {1'250'000, 1'400'000}}};
  const VariantCalls calls =
      call_variants(genome, std::vector<SampleMolecules>{{"one", molecules}}, options);
  EXPECT_THAT(call_of(VariantType::deletion, calls).filters, ElementsAre("RefGap"));
  EXPECT_THAT(call_of(VariantType::insertion, calls).filters, ElementsAre("Excluded"));
  EXPECT_TRUE(call_of(VariantType::duplication, calls).passes());
}

TEST(InMemory, SizesAnExpansionAndSaysWhichLocusIsOutside) {
  const std::vector<RepeatLocus> loci{{"chr9", 100, 160, "outside", 3},
                                      {"chr2", 499'970, 500'030, "expansion", 3}};
  const auto alleles = size_repeats(digested_example("genome.fa.gz"), loci,
                                    read_molecules(example("sample.bnx.gz")));
  EXPECT_EQ(alleles.at(0).at(0).status, "outside_reference");
  EXPECT_FALSE(alleles.at(0).at(0).size);
  ASSERT_EQ(alleles.at(1).size(), 2);
  for (const RepeatAllele& allele : alleles.at(1)) {
    EXPECT_NEAR(allele.size.value_or(RepeatLength{}).length, 3060, 300);
  }
}

TEST(InMemory, RefusesTheCatalogueOnAnotherReference) {
  EXPECT_THAT(
      [] { size_repeats(digested_example("genome.fa.gz"), read_repeat_loci("GRCh38"), {}); },
      ThrowsMessage<Error>(HasSubstr("for which the catalogue is made")));
}

TEST(InMemory, ScaffoldsKeepEveryBaseAndBreakTheChimera) {
  std::vector<SiteMap> contigs = digested_example("contigs.fa.gz");
  contigs.push_back({"without sites", {}, 500});
  const ScaffoldedContigs result =
      build_scaffolds(contigs, read_site_maps(example("consensus.cmap")), {.breaks_contigs = true});
  for (const ContigScaffold& scaffold : result.scaffolds) {
    for (const ScaffoldedPiece& piece : scaffold.pieces) {
      contigs.at(piece.contig).length -= piece.bases.length();
    }
  }
  for (const UnplacedPiece& piece : result.unplaced) {
    contigs.at(piece.contig).length -= piece.bases.length();
  }
  EXPECT_THAT(contigs, testing::Each(Field(&SiteMap::length, 0)));
  EXPECT_EQ(result.scaffolds.size(), 4);  // one for each map
  EXPECT_THAT(result.conflicts, ElementsAre(Field(&ContigConflict::blame, "contig")));
}

TEST(InMemory, RefusesMoleculesThatNoFileCouldGive) {
  const std::vector<SiteMap> genome{{"one", {1000, 5000}, 9000}};
  for (const MoleculeRecord& bad :
       {MoleculeRecord{"bad", 900, {500, 100}}, MoleculeRecord{"bad", 0, {100, 500}},
        MoleculeRecord{"bad", 900, {-5, 100}}, MoleculeRecord{"bad", 900, {std::nan("")}},
        MoleculeRecord{"bad", std::numeric_limits<double>::infinity(), {}}}) {
    const std::vector<MoleculeRecord> molecules{{"good", 900, {100}}, bad};
    const std::vector<SampleMolecules> samples{{"one", molecules}};
    EXPECT_THAT([&] { call_variants(genome, samples); }, is_refused_with("molecule 1 ('bad')"));
    EXPECT_THAT([&] { assemble_maps(molecules); }, is_refused_with("molecule 1 ('bad')"));
  }
}

TEST(InMemory, RefusesMapsThatNoFileCouldGive) {
  const SiteMap good{"good", {1000, 5000}, 9000};
  for (const SiteMap& bad :
       {good, SiteMap{"", {1000}, 9000}, SiteMap{"bad", {5000, 1000}, 9000},
        SiteMap{"bad", {1000, 1000}, 9000}, SiteMap{"bad", {1000}, 900}, SiteMap{"bad", {-1}, 900},
        SiteMap{"bad", {}, 900, Topology::linear, {{{800, 1000}}}}}) {
    const std::vector both{good, bad};
    EXPECT_THAT([&] { build_scaffolds(both, {}); }, is_refused_with("the contigs: map 1"));
    EXPECT_THAT([&] { build_scaffolds({}, both); }, is_refused_with("the maps: map 1"));
  }
}

TEST(InMemory, RefusesIndicesThatNameNoSample) {
  const std::vector<SiteMap> genome{{"one", {1000, 5000}, 9000}};
  const std::vector<SampleMolecules> samples{{"a", {}}, {"b", {}}, {"c", {}}};
  CallOptions trio;
  trio.trios = {{0, 1, 3}};
  CallOptions tumour;
  tumour.normal = 3;
  EXPECT_THAT([&] { call_variants(genome, samples, trio); }, is_refused_with("a trio needs"));
  EXPECT_THAT([&] { call_variants(genome, samples, tumour); }, is_refused_with("the normal must"));
  EXPECT_THAT([&] { call_variants(genome, {}); }, is_refused_with("at least one sample"));
}

TEST(InMemory, TakesEmptyInput) {
  const std::vector<SiteMap> genome{{"one", {1000, 5000}, 9000}};
  EXPECT_TRUE(call_variants(genome, std::vector<SampleMolecules>{{"a", {}}}).variants.empty());
  EXPECT_TRUE(build_scaffolds({}, genome).scaffolds.empty());
  EXPECT_EQ(build_scaffolds(genome, {}).unplaced.size(), 1);
  EXPECT_THAT([] { assemble_maps({}); }, ThrowsMessage<Error>(HasSubstr("no molecules")));
}

}  // namespace
}  // namespace rescaf
