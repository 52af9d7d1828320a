#include "formats/results/file_ending.hpp"

#include <array>
#include <string_view>

#include "io/paths.hpp"
#include "support/log.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

struct Endings {
  std::string_view format;
  std::string_view own;  ///< The usual one first.
};

constexpr auto endings_by_format = std::to_array<Endings>({
    {"BED", ".bed .tsv"},
    {"a table with tabs and a header", ".tsv"},
    {"PAF", ".paf .tsv"},
    {"XMAP", ".xmap .tsv"},
    {"CMAP", ".cmap .tsv"},
    {"AGP", ".agp .tsv"},
    {"FASTA", ".fa .fasta .fna .fas .fsa"},
    {"HTML", ".html .htm"},
    {"SVG", ".svg .xml"},
    {"JSON", ".json"},
    {"VCF", ".vcf .bcf"},
    {"SMAP", ".smap .tsv"},
    {"BAM", ".bam"},
});

constexpr std::string_view foreign_endings =
    ".sam .cram .gvcf .gff .gff3 .gtf .bedpe .bedgraph .bg .wig .bw .bigwig .bb "
    ".bigbed .pairs .hic .cool .mcool .maf .psl .chain .fq .fastq .gb .gbk .gbff .embl .gfa .2bit "
    ".bnx .omd .sdata .maps .silico .csv .xls .xlsx .ods .parquet .h5 .rds .yaml .png .jpg "
    ".jpeg .pdf .eps .tif .tiff .gz .bz2 .xz .zst .zip .tar .tgz";

bool lists(std::string_view endings, std::string_view ending) {
  while (!endings.empty()) {
    if (take_word(endings) == ending) {
      return true;
    }
  }
  return false;
}

}  // namespace

void check_ending(const std::string& path, Written written) {
  const std::string ending = lower_case(stem_and_ending(path).second);
  const auto& [format, own] = endings_by_format.at(static_cast<std::size_t>(written));
  const bool is_known =
      lists(foreign_endings, ending) || std::ranges::any_of(endings_by_format, [&](Endings other) {
        return lists(other.own, ending);
      });
  if (is_known && !lists(own, ending)) {
    log::warn(
        "{} gets {}, not what its ending {} promises; end the name {}, and .gz to compress it",
        path, format, ending, first_word(own));
  }
}

OutputFile& open_as(Written written, const std::string& path, Outputs& outputs) {
  check_ending(path, written);
  return outputs.open(path);
}

OutputFile* open_if_named(Written written, const std::string& path, Outputs& outputs) {
  return path.empty() ? nullptr : &open_as(written, path, outputs);
}

}  // namespace rescaf
