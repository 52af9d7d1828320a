#include "formats/format.hpp"

#include <fmt/format.h>

#include <array>
#include <optional>
#include <tuple>

#include "formats/maps/map_kind.hpp"
#include "formats/maps/rmap.hpp"
#include "formats/sequence/gfa.hpp"
#include "formats/tables/layout/table_kind.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::optional<Format> named_by_comment(std::string_view line) {
  constexpr auto signs = std::to_array<std::pair<std::string_view, Format>>({
      {"# XMAP File Version", Format::xmap},
      {"#h XmapEntryID", Format::xmap},
      {"#h\tXmapEntryID", Format::xmap},
      {"# CMAP File Version", Format::cmap},
      {"#h CMapId", Format::cmap},
      {"#h\tCMapId", Format::cmap},
      {"# BNX File Version", Format::bnx},
      {"#0h", Format::bnx},
      {"# SMAP File Version", Format::smap},
      {"#Fragment ID\tSize\t", Format::fragment_lists},
      {"#Fragment ID\tReference\t", Format::fragment_lists},
      {"##fileformat=VCF", Format::vcf},
      {"##gff-version", Format::gff},
      {"## pairs format", Format::pairs},
  });
  for (const auto& [sign, format] : signs) {
    if (line.starts_with(sign)) {
      return format;
    }
  }
  return std::nullopt;
}

std::optional<Format> named_by_signature(std::string_view bytes) {
  using namespace std::string_view_literals;
  constexpr auto signatures = std::to_array<std::tuple<std::size_t, std::string_view, Format>>({
      {0, "PK\x03\x04", Format::zip},
      {0, "\x43\x27\x41\x1a", Format::two_bit},
      {0, "\x1a\x41\x27\x43", Format::two_bit},
      {0, "\x09\0\0\0\x0eSnapGene"sv, Format::snapgene},
      {257, "ustar\0"sv, Format::tar},
      {257, "ustar  \0"sv, Format::tar},
  });
  for (const auto& [offset, signature, format] : signatures) {
    if (offset < bytes.size() && bytes.substr(offset).starts_with(signature)) {
      return format;
    }
  }
  return std::nullopt;
}

/// A release of GenBank has some ten lines of its own above the first record.
bool has_locus_line_near_top(std::string_view text) {
  for (int lines = 0; lines < 30 && !text.empty(); ++lines) {
    std::string_view line = take_until(text, '\n');
    if (take_word(line) == "LOCUS" && (contains(line, "bp") || contains(line, " aa") ||
                                       contains(text, "ORIGIN") || contains(text, "FEATURES"))) {
      return true;
    }
  }
  return false;
}

/// `text` begins at the first line that is no comment.
Format format_of_content(std::string_view text) {
  std::string_view following = text;
  const std::string_view line = trim(take_until(following, '\n'));
  if (line.starts_with('>')) {
    return Format::fasta;
  }
  if (line.starts_with("ID ") && contains(line, ";")) {
    return Format::embl;
  }
  if (has_locus_line_near_top(text)) {
    return Format::genbank;
  }
  if (const std::string tag = lower_case(line.substr(0, line.find_first_of(" >")));
      tag == "<?xml" || tag == "<!doctype" || tag == "<html" ||
      tag.starts_with("<restriction_map")) {
    return contains(text, "<RESTRICTION_MAP") ? Format::opgen_xml : Format::markup;
  }
  if (is_gfa_line(line)) {
    return Format::gfa;
  }
  take_until(following, '\n');
  if (line.starts_with('@') && following.starts_with('+')) {
    return Format::fastq;
  }
  if (const auto maps = kind_of_maps(text)) {
    return *maps;
  }
  const Format table = kind_of_table(text);
  return table != Format::juicer && looks_like_rmaps(text) ? Format::rmaps : table;
}

}  // namespace

bool holds_alignments(const InputFile& file) {
  const htsExactFormat format = file.format().format;
  return format == sam || format == bam || format == cram;
}

Format recognise(TextInput& text) {
  if (const auto format = named_by_signature(text.peek_bytes())) {
    return *format;
  }
  for (std::string_view rest = text.peek(); !rest.empty(); take_until(rest, '\n')) {
    const std::string_view line = trim(rest.substr(0, rest.find('\n')));
    if (const auto format = named_by_comment(line)) {
      return *format;
    }
    if (!line.empty() && !line.starts_with('#') && !line.starts_with(';')) {
      return format_of_content(rest);
    }
  }
  return Format::table;
}

void refuse_format(const std::string& file, Format format, std::string_view wanted) {
  constexpr std::string_view maps_cure = "pass it as --sites, or to `rescaf place` as --molecules";
  constexpr auto descriptions = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"a BED file or other text without a '>' header", "tables go to --fragments or --sites"},
      {"SAM, BAM or CRAM", "alignments go to --fragments"},
      {"FASTA", "pass it as --reference, with --enzyme"},
      {"GenBank", "pass it as --reference, with --enzyme"},
      {"EMBL", "pass it as --reference, with --enzyme"},
      {"a CMAP",
       "a reference map goes to --sites, and a query map to --query-cmap beside its XMAP"},
      {"an XMAP", "pass it as --fragments, with --query-cmap"},
      {"BNX", "pass it to `rescaf place` as --molecules"},
      {"FASTQ", "align the reads first, and pass the BAM as --fragments"},
      {"VCF", R"(convert it with: bcftools query -f '%CHROM\t%POS0\t%END\t%ID\n' FILE)"},
      {"GFF or GTF",
       R"(pass it as --sites, or convert it with: awk -F '\t' -v OFS='\t' '!/^#/ && NF > 7 {print $1, $4 - 1, $5, $3, $6, $7}' FILE)"},
      {"a pairs file",
       R"(make a row of each end with: awk -v OFS='\t' '!/^#/ {print $2, $3 - ($6 != "-"), $3 - ($6 != "-"), $1, 0, $6; print $4, $5 - ($7 != "-"), $5 - ($7 != "-"), $1, 0, $7}' FILE)"},
      {"a Juicer site file", "pass it as --sites"},
      {"BEDPE",
       R"(make a row of each end with: awk -F '\t' -v OFS='\t' '$2 ~ /^[0-9]/ {print $1, $2, $3, $7, $8, $9} $5 ~ /^[0-9]/ {print $4, $5, $6, $7, $8, $10}' FILE)"},
      {"PAF",
       R"(convert it with: awk -F '\t' -v OFS='\t' '$6 != "*" {print $6, $8, $9, $1, $12, $5}' FILE)"},
      {"a 2bit file", "convert it with: twoBitToFa FILE genome.fa"},
      {"a SnapGene file",
       R"(export it as GenBank, or convert it with: python3 -c 'import sys, Bio.SeqIO; Bio.SeqIO.convert(sys.argv[1], "snapgene", "plasmid.gb", "genbank")' FILE)"},
      {"a tar archive", "unpack it with: tar -xf FILE"},
      {"a ZIP archive or an Excel workbook", "unpack it, or save it as text"},
      {"a file of Valouev's Rmaps", maps_cure},
      {"a file of OMTools' or Maligner's maps", maps_cure},
      {"OMTools' .ref or SOMA's .silico", maps_cure},
      {"SOMA's .opt",
       R"(make an Rmap of it with: awk 'BEGIN {printf "map\nenzyme enzyme"} {printf " %s", $1} END {print ""}' FILE)"},
      {"OpGen's XML",
       R"(make Rmaps of it with: python3 -c 'import sys, xml.etree.ElementTree as x; [print("_".join(m.get("ID").split()) + "\nenzyme enzyme", *(float(f.get("S")) / 1000 for f in m.iter("F"))) for m in x.parse(sys.argv[1]).iter("RESTRICTION_MAP")]' FILE)"},
      {"XML or a web page", "if it was downloaded, fetch the raw file"},
      {"an SMAP, which lists variants", "pass the BNX, CMAP or XMAP that it was made from"},
      {"GFA", "pass it as --reference, with --enzyme"},
  });
  const auto& [what, cure] = descriptions.at(static_cast<std::size_t>(format));
  fail(file, fmt::format("this is {}, not {}; {}", what, wanted, cure));
}

}  // namespace rescaf
