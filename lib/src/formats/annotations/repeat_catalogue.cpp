#include "formats/annotations/repeat_catalogue.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace rescaf {
namespace {

struct CatalogueRow {
  std::string_view contig;
  Position start;
  Position end;
  std::string_view name;
  Position unit;
};

/// Short repeats that are known to expand by hundreds of bases or more. The coordinates are those
/// of TRGT's catalogue (PacBio), and for FXN and FGF14 those of STRchive. Each
/// was checked against the other source, or for FGF14 against ngs-bits.
constexpr auto expansions = std::to_array<CatalogueRow>({
    {"chr1", 57'367'043, 57'367'119, "DAB1", 5},
    {"chr1", 149'390'802, 149'390'841, "NOTCH2NLC", 3},
    {"chr2", 96'197'066, 96'197'122, "STARD7", 5},
    {"chr2", 190'880'872, 190'880'920, "GLS", 3},
    {"chr3", 63'912'684, 63'912'726, "ATXN7", 3},
    {"chr3", 129'172'576, 129'172'732, "CNBP", 4},
    {"chr3", 183'712'187, 183'712'223, "YEATS2", 5},
    {"chr4", 3'074'876, 3'074'966, "HTT", 3},
    {"chr4", 39'348'424, 39'348'479, "RFC1", 5},
    {"chr4", 159'342'526, 159'342'617, "RAPGEF2", 5},
    {"chr5", 10'356'346, 10'356'412, "MARCHF6", 5},
    {"chr8", 104'588'972, 104'589'000, "LRP12", 3},
    {"chr8", 118'366'815, 118'366'919, "SAMD12", 5},
    {"chr9", 27'573'528, 27'573'546, "C9orf72", 6},
    {"chr9", 69'037'286, 69'037'304, "FXN", 3},
    {"chr10", 79'826'383, 79'826'404, "NUTM2B-AS1", 3},
    {"chr11", 119'206'289, 119'206'322, "CBL", 3},
    {"chr12", 50'505'001, 50'505'022, "DIP2B", 3},
    {"chr13", 70'139'353, 70'139'428, "ATXN8OS", 3},
    {"chr13", 102'161'574, 102'161'726, "FGF14", 3},
    {"chr16", 17'470'907, 17'470'923, "XYLT1", 3},
    {"chr16", 24'613'439, 24'613'530, "TNRC6A", 5},
    {"chr16", 66'490'398, 66'490'467, "BEAN1", 5},
    {"chr18", 55'586'155, 55'586'227, "TCF4", 3},
    {"chr19", 14'496'041, 14'496'074, "GIPC1", 3},
    {"chr19", 45'770'204, 45'770'264, "DMPK", 3},
    {"chr20", 2'652'733, 2'652'775, "NOP56", 6},
    {"chr21", 43'776'443, 43'776'479, "CSTB", 12},
    {"chr22", 45'795'354, 45'795'424, "ATXN10", 5},
    {"chrX", 147'912'050, 147'912'110, "FMR1", 3},
    {"chrX", 148'500'631, 148'500'691, "AFF2", 3},
});

/// The ends of D4Z4's sequence, from Kivvi (PacBio). The reference has a gap within the array of
/// 10q, so its first part is the locus. Its 4q has the B end, and an A end after a gap.
constexpr Position d4z4_unit = 3298;
constexpr auto d4z4_arrays = std::to_array<CatalogueRow>({
    {"chr4", 190'065'229, 190'093'263, "D4Z4_4q", d4z4_unit},
    {"chr10", 133'664'430, 133'685'491, "D4Z4_10q", d4z4_unit},
});
constexpr Position end_of_4qa = 190'175'903;
constexpr Position end_of_10qa = 133'761'980;

/// Only whole units are counted, so an array starts this many bp later. Derived: the two arrays
/// have 8.50 and 6.39 units between those ends.
constexpr Position d4z4_partial_units = 1470;

/// From the Genome Reference Consortium.
constexpr auto grch38_lengths = std::to_array<std::pair<std::string_view, Position>>({
    {"chr1", 248'956'422},
    {"chr2", 242'193'529},
    {"chr3", 198'295'559},
    {"chr4", 190'214'555},
    {"chr5", 181'538'259},
    {"chr8", 145'138'636},
    {"chr9", 138'394'717},
    {"chr10", 133'797'422},
    {"chr11", 135'086'622},
    {"chr12", 133'275'309},
    {"chr13", 114'364'328},
    {"chr16", 90'338'345},
    {"chr18", 80'373'285},
    {"chr19", 58'617'616},
    {"chr20", 64'444'167},
    {"chr21", 46'709'983},
    {"chr22", 50'818'468},
    {"chrX", 156'040'895},
});

RepeatLocus as_locus(const CatalogueRow& row) {
  return {std::string(row.contig), row.start, row.end, std::string(row.name), row.unit, {},
          "the catalogue",         true};
}

}  // namespace

std::vector<RepeatLocus> catalogue_loci() {
  std::vector<RepeatLocus> loci;
  for (const CatalogueRow& row : d4z4_arrays) {
    RepeatLocus& locus = loci.emplace_back(as_locus(row));
    locus.start += d4z4_partial_units;
    locus.flanks = {{"qA", locus.contig, row.contig == "chr4" ? end_of_4qa : end_of_10qa},
                    {"qB", "chr4", d4z4_arrays.front().end}};
  }
  std::ranges::transform(expansions, std::back_inserter(loci), as_locus);
  return loci;
}

Position catalogue_contig_length(std::string_view contig) {
  const auto* const found =
      std::ranges::find(grch38_lengths, contig, [](const auto& one) { return one.first; });
  return found == grch38_lengths.end() ? 0 : found->second;
}

}  // namespace rescaf
