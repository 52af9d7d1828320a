#pragma once

#include <optional>
#include <string>

#include "assemble/assembler.hpp"

namespace rescaf {

/// The file in which an assembly keeps its last round. With an empty path it does nothing.
class Checkpoint {
 public:
  Checkpoint(std::string path, std::span<const Molecule> molecules, const KnownErrors& known);

  /// Nothing if there is no file, or it is of another run. Throws Error if it is no checkpoint.
  [[nodiscard]] std::optional<assemble::AssemblyState> read() const;
  void write(const assemble::AssemblyState& state) const;
  void remove() const;

 private:
  std::string path_;
  std::size_t molecules_;
  std::string fingerprint_;  ///< Of the molecules and the options.
};

}  // namespace rescaf
