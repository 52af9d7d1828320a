#include "rescaf/digest.hpp"

#include <gmock/gmock.h>

#include <map>
#include <random>
#include <set>

#include "digest/contig_digest.hpp"
#include "on_each_target.hpp"
#include "rescaf/error.hpp"

namespace rescaf {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::vector<Site> cut(std::string_view sequence, const std::string& enzymes,
                      Topology topology = Topology::linear) {
  return digest(sequence, find_enzymes({enzymes}), topology);
}

TEST(Digest, FindsOverlappingAndLowerCaseMatches) {
  EXPECT_THAT(cut("aGCGcgc", "HhaI"), ElementsAre(Site{4, "HhaI", '+'}, Site{6, "HhaI", '+'}));
}

TEST(Digest, CutsOutsideTheMotifOnBothStrands) {
  EXPECT_THAT(cut("GGTCTCAAAAAAAAAAGAGACC", "BsaI"),
              ElementsAre(Site{7, "BsaI", '+'}, Site{11, "BsaI", '-'}));
}

TEST(Digest, JoinsEnzymesAtOnePosition) {
  EXPECT_THAT(cut("AGATCA", "MboI,DpnII"), ElementsAre(Site{1, "MboI,DpnII", '+'}));
  EXPECT_THAT(cut("GGTCTCAAAAAAGAGACC", "BsaI"), ElementsAre(Site{7, "BsaI", '.'}));
}

TEST(Digest, AnAmbiguousBaseMatchesOnlyALetterThatCoversIt) {
  EXPECT_THAT(cut("ANNNNNNNNA", "HinfI,DpnII"), IsEmpty());
  EXPECT_THAT(cut("AGANTCA", "HinfI"), ElementsAre(Site{2, "HinfI", '+'}));
  EXPECT_THAT(cut("ARAATTYA", "ApoI,EcoRI"), ElementsAre(Site{2, "ApoI", '+'}));
}

TEST(Digest, TheEndsAreSitesOnlyOnACircle) {
  EXPECT_THAT(cut("GATCCATG", "DpnII,NlaIII"), IsEmpty());
  EXPECT_THAT(cut("GATCCATG", "DpnII,NlaIII", Topology::circular),
              ElementsAre(Site{0, "DpnII,NlaIII", '+'}));
  EXPECT_THAT(cut("TCAAAGA", "DpnII", Topology::circular), ElementsAre(Site{5, "DpnII", '+'}));
}

TEST(Digest, ANickHasMirroredPositionsOnTheTwoStrands) {
  EXPECT_THAT(cut("GCTCTTCAAAAGAAGAGC", "Nt.BspQI"),
              ElementsAre(Site{8, "Nt.BspQI", '+'}, Site{10, "Nt.BspQI", '-'}));
}

TEST(Digest, RefusesOtherCharacters) {
  EXPECT_THROW(cut("GATE", "DpnII"), Error);
}

bool covers(char letter, char base, bool complemented) {
  static const std::map<char, std::string> readings{
      {'A', "A"},   {'C', "C"},   {'G', "G"},   {'T', "T"},   {'R', "AG"},
      {'Y', "CT"},  {'S', "CG"},  {'W', "AT"},  {'K', "GT"},  {'M', "AC"},
      {'B', "CGT"}, {'D', "AGT"}, {'H', "ACT"}, {'V', "ACG"}, {'N', "ACGT"}};
  static const std::map<char, char> partner{{'A', 'T'}, {'C', 'G'}, {'G', 'C'}, {'T', 'A'}};
  return std::ranges::all_of(readings.at(static_cast<char>(std::toupper(base))), [&](char reading) {
    return readings.at(letter).find(complemented ? partner.at(reading) : reading) !=
           std::string::npos;
  });
}

std::set<Position> plain_scan(const std::string& sequence, const Enzyme& enzyme, bool circular) {
  const auto length = std::ssize(sequence);
  const auto size = std::ssize(enzyme.motif);
  std::set<Position> cuts;
  for (Position start = 0; size <= length && start <= length - (circular ? 1 : size); ++start) {
    for (const bool reverse : {false, true}) {
      bool matches = true;
      for (Position i = 0; matches && i < size; ++i) {
        matches = covers(enzyme.motif.begin()[reverse ? size - 1 - i : i],
                         sequence.begin()[(start + i) % length], reverse);
      }
      for (const Cut& offsets : matches ? enzyme.cuts : std::vector<Cut>{}) {
        const Position at = start + (reverse ? size - offsets.bottom : offsets.top);
        if (circular || (at > 0 && at < length)) {
          cuts.insert((at + (100 * length)) % length);
        }
      }
    }
  }
  return cuts;
}

/// Feeds the sequence in pieces of random size, with line feeds strewn in.
std::vector<Position> scan_in_pieces(std::string_view sequence, const Enzyme& enzyme, bool circular,
                                     std::mt19937& random) {
  const Scanner scanner(std::span(&enzyme, 1));
  ContigDigest contig(scanner);
  while (!sequence.empty()) {
    std::string piece(sequence.substr(0, random() % (random() % 2 == 0 ? 5 : 500)));
    sequence.remove_prefix(piece.size());
    piece.insert(random() % (piece.size() + 1), random() % 3, '\n');
    Buffer<std::uint8_t> storage(piece.size());
    std::string_view text = piece;
    const BaseCodes codes(storage.data(), encode_bases(text, storage.data()));
    Buffer<Hit> hits;
    scanner.scan(codes, hits);
    contig.append(codes, hits);
  }
  std::vector<Position> positions;
  scanner.for_each_site(contig.finish(circular ? Topology::circular : Topology::linear),
                        [&](Position at, std::string_view, char) { positions.push_back(at); });
  return positions;
}

TEST_P(OnEachTarget, ScanEqualsAPlainScan) {
  std::mt19937 random(7);
  const auto enzymes =
      find_enzymes({"DpnII,HinfI,MspJI,SgeI,AbaSI,MnlI,(9/2)RNNB(30/7),ANNNNNNNNNNNN^W"});
  for (int round = 0; round < 400; ++round) {
    constexpr std::string_view letters = "ACGTacgtACGTacgtACGTacgtACGTacgtNnRYSWKMBDHV";
    std::string sequence(random() % (round % 4 == 0 ? 20 : 900), 'A');
    std::ranges::generate(sequence, [&] { return letters[random() % letters.size()]; });
    const Enzyme& enzyme = enzymes[random() % enzymes.size()];
    const bool circular = random() % 2 == 0;
    ASSERT_THAT(scan_in_pieces(sequence, enzyme, circular, random),
                testing::ElementsAreArray(plain_scan(sequence, enzyme, circular)))
        << enzyme.name << ' ' << sequence;
  }
}

TEST_P(OnEachTarget, EncodingStopsAtEveryByteThatIsNoBase) {
  constexpr std::string_view accepted = "ACGTURYSWKMBDHVNXacgturyswkmbdhvnx\n";
  for (int byte = 0; byte < 256; ++byte) {
    std::string sequence(200, 'A');
    sequence[70] = static_cast<char>(byte);
    std::string_view rest = sequence;
    Buffer<std::uint8_t> codes(sequence.size());
    encode_bases(rest, codes.data());
    EXPECT_EQ(rest.size(), accepted.find(sequence[70]) == std::string_view::npos ? 130U : 0U)
        << byte;
  }
}

}  // namespace
}  // namespace rescaf
