#include "jobs/call/call_inputs.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "formats/open_source.hpp"
#include "io/paths.hpp"
#include "pipeline/sites/contig_finder.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

/// By its own name, or else with or without `chr`.
class LenientFinder {
 public:
  LenientFinder(const SiteCatalog& catalog, const std::string& file)
      : exact_(catalog, filter_, file) {}

  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
    const std::string bare(without_chr_prefix(name));
    for (const std::string& own : {std::string(name), bare, "chr" + bare}) {
      if (const auto found = exact_.find(own)) {
        return found;
      }
    }
    return std::nullopt;
  }

 private:
  ContigFilter filter_;
  ContigFinder exact_;
};

bool is_control(char letter) {
  return static_cast<unsigned char>(letter) < ' ';
}

}  // namespace

Ploidies::Ploidies(const std::vector<std::string>& lists) {
  constexpr int most_ploidy = 16;
  for (const std::string& entry : split_lists(lists)) {
    const std::size_t sign = entry.rfind('=');
    const bool is_named = sign != std::string::npos;
    const std::string_view number = trim(std::string_view(entry).substr(is_named ? sign + 1 : 0));
    int ploidy = -1;
    if (std::from_chars(number.data(), number.data() + number.size(), ploidy).ptr !=
            number.data() + number.size() ||
        ploidy < (is_named ? 0 : 1) || ploidy > most_ploidy) {
      throw UsageError(
          fmt::format("--ploidy needs a number from 1 to {}, or CONTIG=N with N from 0, not {}",
                      most_ploidy, quote(entry)));
    }
    if (is_named) {
      named_.emplace_back(trim(std::string_view(entry).substr(0, sign)), ploidy);
    } else {
      usual_ = ploidy;
    }
  }
}

std::vector<int> Ploidies::by_contig(const SiteCatalog& catalog, const std::string& file) const {
  std::vector<int> ploidies(catalog.contigs.size(), usual_);
  const LenientFinder finder(catalog, file);
  for (const auto& [name, ploidy] : named_) {
    const auto contig = finder.find(name);
    if (!contig) {
      throw UsageError(fmt::format("--ploidy names {}, which {} lacks; its contigs are {}",
                                   quote(name), file, examples_of(catalog.contig_names).list()));
    }
    ploidies[*contig] = ploidy;
  }
  return ploidies;
}

ExcludedRegions::ExcludedRegions(const std::string& path) {
  if (path.empty()) {
    return;
  }
  const auto source = open_fragments(path, {}, ContigFilter(), 1);
  name_ = source->name();
  for (FragmentBatch batch; source->read(batch); batch.block.clear()) {
    source->parse(batch);
    for (const Row& row : batch.block.rows) {
      const std::uint32_t number = names_.intern(batch.block.contigs[row.contig]);
      by_name_.resize(names_.size());
      by_name_[number].emplace_back(row.start, std::max(row.end, row.start + 1));
    }
  }
  source->finish();
}

void ExcludedRegions::find_in(const SiteCatalog& catalog, const std::string& file) {
  std::vector<Stretches> found(catalog.contigs.size());
  const LenientFinder finder(catalog, file);
  Examples lacking;
  for (std::uint32_t number = 0; number < names_.size(); ++number) {
    if (const auto contig = finder.find(names_[number])) {
      found[*contig].insert(found[*contig].end(), by_name_[number].begin(), by_name_[number].end());
    } else {
      lacking.add(names_[number]);
    }
  }
  if (lacking.count() > 0 && lacking.count() == names_.size()) {
    fail(name_, fmt::format(
                    "{} has none of its contigs ({}); give regions of this reference, or its --key",
                    file, lacking.list()));
  }
  if (lacking.count() > 0) {
    log::warn("{} lacks {} of {} ({})", file, counted(lacking.count(), "contig"), name_,
              lacking.list());
  }
  for (Stretches& own : found) {
    std::ranges::sort(own);
    Stretches& apart = by_contig_.emplace_back();
    for (const auto& stretch : own) {
      if (apart.empty() || stretch.first > apart.back().second) {
        apart.push_back(stretch);
      }
      apart.back().second = std::max(apart.back().second, stretch.second);
    }
  }
}

bool ExcludedRegions::touch(std::size_t contig, Position start, Position end) const {
  const Stretches& own = by_contig_[contig];
  const auto next = std::ranges::upper_bound(own, start, {}, &Stretches::value_type::second);
  return next != own.end() && next->first <= end;
}

void check_sample_name(std::string_view name) {
  if (std::ranges::any_of(name, is_control) || trim(name) != name) {
    throw UsageError("--sample cannot hold a tab or a line break, or a blank at either end");
  }
}

std::string sample_name_of(const CallJob& job) {
  if (!job.sample.empty()) {
    return job.sample;
  }
  std::string name = std::filesystem::path(stem_and_ending(job.molecules).first).filename();
  std::ranges::replace_if(name, is_control, '_');
  return descriptor_named(job.molecules) || trim(name).empty() ? "sample" : std::string(trim(name));
}

}  // namespace rescaf
