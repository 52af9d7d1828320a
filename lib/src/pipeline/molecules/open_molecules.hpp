#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "formats/bionano/label_channels.hpp"
#include "formats/format.hpp"
#include "pipeline/molecules/joined_molecules.hpp"
#include "rescaf/enzyme.hpp"

namespace rescaf {

/// Files of molecules, recognised but not yet read, since the reference may decide their channel.
class MoleculeFiles {
 public:
  /// Sequences will be digested with `enzymes`, which must outlive this.
  MoleculeFiles(std::span<const std::string> paths, std::span<const Enzyme> enzymes);

  /// Those of the enzymes, or else those that the first header gives its first channel.
  [[nodiscard]] std::vector<std::string> motifs();

  std::unique_ptr<JoinedMolecules> read(const ChannelChoice& channel) &&;

 private:
  struct File {
    TextInput text;
    Format format;
  };

  std::vector<File> files_;
  std::span<const Enzyme> enzymes_;
};

}  // namespace rescaf
