#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "formats/molecule_source.hpp"
#include "pipeline/molecules/distinct_names.hpp"

namespace rescaf {

/// The molecules of one file after another, each with a name of its own.
class JoinedMolecules final : public MoleculeSource {
 public:
  /// A file with its first molecule read ahead, so that a wrong one fails before any work.
  struct File {
    std::unique_ptr<MoleculeSource> source;
    std::optional<MoleculeRecord> first;
    Labelling labelling;
  };

  /// There must be one.
  explicit JoinedMolecules(std::vector<std::unique_ptr<MoleculeSource>> sources);

  bool next(MoleculeRecord& molecule) override;

  [[nodiscard]] const std::string& name() const override { return name_; }
  [[nodiscard]] double share_read() const override;
  [[nodiscard]] Labelling labelling() const override { return files_.front().labelling; }

  [[nodiscard]] std::span<const File> files() const { return files_; }
  /// Whether each file's first molecule has a number for a name.
  [[nodiscard]] bool are_numbered() const { return are_numbered_; }

 private:
  std::vector<File> files_;
  std::size_t current_ = 0;
  std::string name_;
  bool are_numbered_ = true;
  DistinctNames names_;
  bool has_logged_ = false;  ///< Of the current file, that names repeat.
};

}  // namespace rescaf
