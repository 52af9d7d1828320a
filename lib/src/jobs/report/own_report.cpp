#include "jobs/report/own_report.hpp"

#include <filesystem>
#include <set>

#include "formats/results/file_ending.hpp"
#include "io/paths.hpp"
#include "report/page.hpp"
#include "support/log.hpp"

namespace rescaf {

std::string sample_name(const std::string& path) {
  const std::set<std::string> endings{".gz",  ".bed", ".tsv", ".xmap", ".paf",
                                      ".agp", ".vcf", ".bcf", ".cmap"};
  std::filesystem::path stem(path);
  while (endings.contains(stem.extension())) {
    stem.replace_extension();
  }
  return path == "-" ? "standard input" : stem.filename();
}

void log_advice(const Entry& entry) {
  for (const std::string& advice : entry.advice) {
    log::info("{}: {}", quote(entry.name), advice);
  }
}

OwnTable own_table(std::string text) {
  return {TextInput(read_text(std::move(text)), "the table"), "the table"};
}

OwnReport::OwnReport(const std::string& path, const std::string& output, const std::string& input,
                     Outputs& outputs)
    : page_(open_if_named(Written::html, path, outputs)),
      request_{sample_name(descriptor_named(output) || output == "/dev/null" ? input : output),
               std::nullopt, true} {}

void OwnReport::write(const Entry& entry) const {
  page_->write(html_page({&entry, 1}));
  log_advice(entry);
}

}  // namespace rescaf
