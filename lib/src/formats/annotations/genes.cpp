#include "formats/annotations/genes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "formats/format.hpp"
#include "formats/tables/cells.hpp"
#include "formats/tables/coordinate.hpp"
#include "io/line_reader.hpp"
#include "support/messages.hpp"
#include "support/percent_encoding.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

/// Removes and returns the next attribute. In a GTF, a value in quotes may hold a semicolon.
std::string_view take_attribute(std::string_view& attributes) {
  std::size_t end = attributes.find_first_of(";=\"");
  if (end != std::string_view::npos && attributes[end] == '"') {
    end = attributes.find('"', end + 1);
  }
  const std::string_view own = attributes.substr(0, attributes.find(';', end));
  attributes.remove_prefix(std::min(own.size() + 1, attributes.size()));
  return own;
}

/// The first of these keys that column 9 has, as GFF3's `key=value` or GTF's `key "value"`.
std::string gene_attribute(std::string_view attributes,
                           std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    for (std::string_view rest = attributes; !rest.empty();) {
      std::string_view value = trim(take_attribute(rest));
      if (!skip_prefix(value, key)) {
        continue;
      }
      if (skip_prefix(value, "=")) {
        return percent_decoded(value);
      }
      if (skip_prefix(value, " ")) {
        value = trim(value);
        skip_prefix(value, "\"");
        return std::string(take_until(value, '"'));
      }
    }
  }
  return "";
}

/// `first` is the number of a contig's first base in this format.
Gene gene_between(std::string_view start, std::string_view end, Position first,
                  const LineReader& lines) {
  Gene gene;
  for (const auto& [text, value] : {std::pair(start, &gene.start), {end, &gene.end}}) {
    const Coordinate parsed = parse_cell_coordinate(text, '\t');
    if (parsed.fault != Coordinate::Fault::none) {
      lines.fail(fmt::format("{} is no position; --genes takes GTF, GFF3 or BED", quote(text)));
    }
    *value = parsed.value;
  }
  gene.start = std::max<Position>(gene.start - first, 0);
  if (gene.end < gene.start) {
    lines.fail("the row ends before it starts; put the lower position first");
  }
  return gene;
}

std::vector<Gene> read_gff_genes(LineReader& lines) {
  enum : std::uint8_t { contig, source, type, start, end, score, strand, phase, attributes };
  std::vector<Gene> genes;
  std::map<std::pair<std::string, std::string>, Gene> transcripts;
  std::array<std::string_view, attributes + 1> cells;
  for (std::string_view line; lines.next(line) && !line.starts_with("##FASTA");) {
    if (holds_no_data(line)) {
      continue;
    }
    std::ranges::generate(cells, [&] { return take_until(line, '\t'); });
    const bool is_gene = cells[type].ends_with("gene");
    if (!is_gene && !genes.empty()) {
      continue;
    }
    Gene gene = gene_between(cells[start], cells[end], 1, lines);
    gene.contig = cells[contig];
    gene.strand = parse_strand(cells[strand]).value_or('.');
    gene.name = gene_attribute(cells[attributes],
                               {"gene_name", "gene", "Name", "gene_id", "locus_tag", "ID"});
    const std::string transcript = gene_attribute(cells[attributes], {"transcript_id", "ID"});
    if (is_gene) {
      genes.push_back(std::move(gene));
    } else if (cells[type] == "exon" || cells[type] == "CDS" || cells[type] == "transcript" ||
               cells[type].ends_with("RNA")) {
      Gene& whole =
          transcripts.try_emplace({gene.contig, transcript.empty() ? gene.name : transcript}, gene)
              .first->second;
      whole.start = std::min(whole.start, gene.start);
      whole.end = std::max(whole.end, gene.end);
    }
  }
  if (genes.empty()) {
    std::ranges::for_each(transcripts,
                          [&](auto& entry) { genes.push_back(std::move(entry.second)); });
  }
  return genes;
}

std::vector<Gene> read_bed_genes(LineReader& lines) {
  enum : std::uint8_t { contig, start, end, name, score, strand };
  std::vector<Gene> genes;
  Cells cells;
  bool is_first = true;
  for (std::string_view line; lines.next(line);) {
    if (holds_no_data(line)) {
      continue;
    }
    cells.split(line, Cells::whitespace);
    if (std::exchange(is_first, false) && cells.size() > end &&
        !parse_coordinate(cells[start]).is_number() && !parse_coordinate(cells[end]).is_number()) {
      continue;  // a header
    }
    Gene& gene = genes.emplace_back(gene_between(cells[start], cells[end], 0, lines));
    gene.contig = cells[contig];
    gene.name = cells[name];
    // Lists of genes often have the strand right after the name.
    gene.strand = parse_strand(cells[cells.size() > strand ? strand : score]).value_or('.');
  }
  return genes;
}

/// Joins the rows of one name that overlap.
std::vector<Gene> merged_by_name(std::vector<Gene> rows) {
  const auto key = [](const Gene& gene) { return std::tie(gene.contig, gene.name, gene.strand); };
  std::ranges::sort(rows, {}, [&](const Gene& gene) { return std::pair(key(gene), gene.start); });
  std::vector<Gene> genes;
  for (Gene& row : rows) {
    if (!genes.empty() && key(genes.back()) == key(row) && row.start <= genes.back().end) {
      genes.back().end = std::max(genes.back().end, row.end);
    } else {
      genes.push_back(std::move(row));
    }
  }
  return genes;
}

}  // namespace

std::vector<Gene> read_genes(const std::string& path) {
  TextInput text{InputFile(path)};
  const Format format = recognise(text);
  if (format != Format::gff && format != Format::table) {
    refuse_format(text.name(), format, "genes");
  }
  LineReader lines(std::move(text));
  std::vector<Gene> genes = format == Format::gff ? read_gff_genes(lines) : read_bed_genes(lines);
  if (genes.empty()) {
    fail(lines.name(), "it has no genes; give a GTF or GFF3 with genes or transcripts, or a BED");
  }
  for (Gene& gene : genes) {
    if (gene.name.empty() || gene.name == ".") {
      gene.name = fmt::format("{}_{}-{}", gene.contig, gene.start + 1, gene.end);
    }
  }
  return merged_by_name(std::move(genes));
}

}  // namespace rescaf
