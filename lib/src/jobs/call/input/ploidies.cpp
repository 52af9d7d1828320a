#include "jobs/call/input/ploidies.hpp"

#include <fmt/format.h>

#include <charconv>

#include "jobs/call/input/lenient_finder.hpp"
#include "rescaf/error.hpp"
#include "support/text.hpp"

namespace rescaf {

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

std::vector<int> Ploidies::by_contig(const SiteCatalog& catalog, const std::string& file,
                                     Sex sex) const {
  std::vector<int> ploidies(catalog.contigs.size(), usual_);
  const LenientFinder finder(catalog, file);
  for (const auto& [name, in_female] : {std::pair("X", 2), std::pair("Y", 0)}) {
    if (const auto contig = finder.find(name); contig && sex != Sex::unknown && usual_ == 2) {
      ploidies[*contig] = sex == Sex::female ? in_female : 1;
    }
  }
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

}  // namespace rescaf
