#include "jobs/place/sampled_molecules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/messages.hpp"
#include "support/statistics/n50.hpp"

namespace rescaf {

SampledMolecules::SampledMolecules(std::unique_ptr<JoinedMolecules> source)
    : source_(std::move(source)) {
  constexpr std::size_t most_molecules = 2000;
  constexpr std::size_t enough_labels = 200'000;
  std::size_t labels = 0;
  for (MoleculeRecord molecule;
       ahead_.size() < most_molecules && labels < enough_labels && source_->next(molecule);) {
    labels += ahead_.emplace_back(molecule).labels.size();
  }
}

std::vector<Molecule> SampledMolecules::sample() const {
  std::vector<Molecule> views(ahead_.size());
  std::ranges::transform(ahead_, views.begin(), &MoleculeRecord::view);
  return views;
}

Position SampledMolecules::sample_n50() const {
  std::vector<Position> lengths(ahead_.size());
  std::ranges::transform(ahead_, lengths.begin(),
                         [](const MoleculeRecord& one) { return std::llround(one.length); });
  return n50(std::move(lengths));
}

void SampledMolecules::limit_to(std::int64_t first, std::int64_t end, std::int64_t all) {
  limits_ = {first, end, all};
}

bool SampledMolecules::next_of_all(MoleculeRecord& molecule) {
  if (ahead_.empty()) {
    return source_->next(molecule);
  }
  molecule = std::move(ahead_.front());
  ahead_.pop_front();
  return true;
}

bool SampledMolecules::next(MoleculeRecord& molecule) {
  if (!limits_) {
    return next_of_all(molecule);
  }
  const auto [first, end, all] = *limits_;
  while (read_ < end && next_of_all(molecule)) {
    if (read_++ >= first) {
      return true;
    }
  }
  if (read_ < end || (end == all && next_of_all(molecule))) {
    fail(source_->name(), fmt::format("the plan counts {}, but the file has {}; plan again",
                                      counted(static_cast<std::uint64_t>(all), "molecule"),
                                      read_ < end ? "fewer" : "more"));
  }
  return false;
}

double SampledMolecules::share_read() const {
  return limits_ ? static_cast<double>(std::max<std::int64_t>(read_ - limits_->first, 0)) /
                       static_cast<double>(std::max<std::int64_t>(limits_->end - limits_->first, 1))
                 : source_->share_read();
}

}  // namespace rescaf
