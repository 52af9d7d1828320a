#include "jobs/call/input/relations.hpp"

#include <algorithm>

#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

std::optional<std::size_t> sample_named(const std::string& name,
                                        std::span<const std::string> samples) {
  const auto found = std::ranges::find(samples, name);
  return found == samples.end() ? std::nullopt
                                : std::optional<std::size_t>(found - samples.begin());
}

std::string listed(std::span<const std::string> samples) {
  Examples names;
  std::ranges::for_each(samples, [&](const std::string& name) { names.add(name); });
  return names.list();
}

void add_pedigree(const std::string& path, std::span<const std::string> samples, Relations& out) {
  std::vector<bool> is_named(samples.size());
  for (const PedigreeRow& row : read_pedigree(path)) {
    const auto person = sample_named(row.person, samples);
    if (!person) {
      continue;
    }
    is_named[*person] = true;
    out.sexes[*person] = row.sex;
    const call::Family family{*person, sample_named(row.father, samples),
                              sample_named(row.mother, samples)};
    for (const auto& [parent, sex] :
         {std::pair(family.father, Sex::male), {family.mother, Sex::female}}) {
      if (parent) {
        is_named[*parent] = true;
        out.sexes[*parent] = out.sexes[*parent] == Sex::unknown ? sex : out.sexes[*parent];
      }
    }
    if (family.father || family.mother) {
      out.families.push_back(family);
    }
    if ((!row.father.empty() || !row.mother.empty()) && (!family.father || !family.mother)) {
      log::warn("{}:{}: the samples lack a parent of {}, so no variant can be marked as new in it",
                path, row.line, quote(row.person));
    }
  }
  Examples unnamed;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!is_named[i]) {
      unnamed.add(samples[i]);
    }
  }
  if (unnamed.count() == samples.size()) {
    fail(path, fmt::format("it names none of the samples ({}); use these names in column 2, or "
                           "rename the samples with --sample",
                           listed(samples)));
  }
  if (unnamed.count() > 0) {
    log::warn("{} does not name {} ({})", path, counted(unnamed.count(), "sample"), unnamed.list());
  }
}

}  // namespace

Relations relations_among(std::span<const std::string> samples, const CallJob& job) {
  Relations relations{{}, std::nullopt, std::vector<Sex>(samples.size())};
  if (!job.pedigree.empty()) {
    add_pedigree(job.pedigree, samples, relations);
  }
  if (!job.normal.empty()) {
    relations.normal = sample_named(job.normal, samples);
    if (!relations.normal || samples.size() == 1) {
      throw UsageError(fmt::format(
          "--normal must name one of two or more samples, but is {}, and the samples are {}",
          quote(job.normal), listed(samples)));
    }
  }
  return relations;
}

}  // namespace rescaf
