#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "pipeline/molecules/joined_molecules.hpp"

namespace rescaf {

/// The molecules of a source, of which the first have been read ahead to learn from.
class SampledMolecules {
 public:
  explicit SampledMolecules(std::unique_ptr<JoinedMolecules> source);

  [[nodiscard]] const JoinedMolecules& source() const { return *source_; }

  /// These two are for before the first `next`.
  [[nodiscard]] std::vector<Molecule> sample() const;
  [[nodiscard]] Position sample_n50() const;

  /// Leaves only those from `first` to before `end`. `next` throws Error if the source lacks some
  /// of them, or has more than `all`, as far as it reads.
  void limit_to(std::int64_t first, std::int64_t end, std::int64_t all);

  /// The index in the input of the first molecule that `next` gives.
  [[nodiscard]] std::uint64_t first_number() const {
    return limits_ ? static_cast<std::uint64_t>(limits_->first) : 0;
  }

  bool next(MoleculeRecord& molecule);
  [[nodiscard]] double share_read() const;

 private:
  struct Limits {
    std::int64_t first, end, all;
  };

  bool next_of_all(MoleculeRecord& molecule);

  std::unique_ptr<JoinedMolecules> source_;
  std::deque<MoleculeRecord> ahead_;
  std::optional<Limits> limits_;
  std::int64_t read_ = 0;
};

}  // namespace rescaf
