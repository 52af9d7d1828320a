#include "formats/bionano/xmap/xmap_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/bionano/bionano_table.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

/// M for a pair, I for a label and D for a site without one. Of sites that share a label, the last
/// is the M, as RefAligner has it; but a row must begin with one.
std::string hit_enum(const PlacedPart& part) {
  std::string text;
  char latest = 'M';
  std::size_t count = 0;
  const auto add = [&](char operation, std::size_t more) {
    if (more > 0 && operation != latest) {
      text += fmt::format("{}{}", std::exchange(count, 0), std::exchange(latest, operation));
    }
    count += more;
  };
  std::size_t next_site = part.first().first_site;
  for (const PlacedLabel& label : part.placement->labels) {
    if (label.site_count == 0) {
      add('I', 1);
      continue;
    }
    const std::size_t site =
        &label == &part.first() ? label.first_site : label.first_site + label.site_count - 1;
    add('D', site - next_site);
    add('M', 1);
    next_site = site + 1;
  }
  return text + fmt::format("{}{}", count, latest);
}

std::string on_one_line(std::string_view path) {
  std::string text(path);
  std::ranges::replace_if(
      text, [](char letter) { return letter == '\n' || letter == '\r' || letter == '\t'; }, ' ');
  return text;
}

std::string column_lines(bool has_names) {
  return fmt::format(
      "#h {}{}\n#f int\tint\tint\tfloat\tfloat\tfloat\tfloat\tstring\tfloat\tstring\tfloat\tfloat\t"
      "int\tstring{}\n",
      xmap_columns, has_names ? "\tQryName\tRefName" : "", has_names ? "\tstring\tstring" : "");
}

}  // namespace

std::string xmap_header(std::string_view reference_file, std::string_view query_file,
                        XmapStyle style) {
  return fmt::format(
      "# XMAP File Version:\t0.2\n"
      "# Label Channels:\t{}\n"
      "# Reference Maps From:\t{}\n"
      "# Query Maps From:\t{}\n{}",
      style.channel, on_one_line(reference_file), on_one_line(query_file),
      column_lines(style.has_names));
}

bool has_own_xmap_header(std::string_view text) {
  for (const std::string_view start : {"# XMAP File Version:", "# Label Channels:",
                                       "# Reference Maps From:", "# Query Maps From:"}) {
    if (!take_until(text, '\n').starts_with(start)) {
      return false;
    }
  }
  return text.starts_with(column_lines(false)) || text.starts_with(column_lines(true));
}

void append_xmap_row(const PlacedPart& part, std::int64_t query_id, std::int64_t reference_id,
                     XmapStyle style, std::string& out) {
  const auto to = std::back_inserter(out);
  fmt::format_to(to, "\t{}\t{}\t{:.1f}\t{:.1f}\t{}.0\t{}.0\t{}\t{:.2f}\t{}\t{:.1f}\t{}.0\t{}\t",
                 query_id, reference_id, part.on_molecule(part.first()),
                 part.on_molecule(part.last()), part.spanned_sites().front() + 1,
                 part.spanned_sites().back() + 1, part.placement->strand,
                 part.placement->confidence, hit_enum(part), part.molecule->length,
                 part.contig_length, style.channel);
  for (const PlacedLabel& label : part.placement->labels) {
    for (std::size_t site = label.first_site; site < label.first_site + label.site_count; ++site) {
      fmt::format_to(to, "({},{})", site + 1, label.label + 1);
    }
  }
  out += style.has_names ? fmt::format("\t{}\t{}\n", part.molecule->name, part.contig) : "\n";
}

}  // namespace rescaf
