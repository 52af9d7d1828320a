#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/line_reader.hpp"
#include "rescaf/maps.hpp"

namespace rescaf {

/// What a file says of the labels that are read from it.
struct Labelling {
  std::int64_t channel = 0;  ///< 0 if it has no channels.
  std::string motif;         ///< May be empty.
};

/// One format of molecules.
class MoleculeSource {
 public:
  MoleculeSource() = default;
  MoleculeSource(const MoleculeSource&) = delete;
  MoleculeSource& operator=(const MoleculeSource&) = delete;
  virtual ~MoleculeSource() = default;

  /// Replaces `molecule`; false at the end, however often it is asked.
  virtual bool next(MoleculeRecord& molecule) = 0;

  [[nodiscard]] virtual const std::string& name() const = 0;
  [[nodiscard]] virtual double share_read() const = 0;

  /// Once a molecule has been read.
  [[nodiscard]] virtual Labelling labelling() const { return {}; }
};

/// A format that is read line by line.
class TextMolecules : public MoleculeSource {
 public:
  [[nodiscard]] const std::string& name() const final { return lines_.name(); }
  [[nodiscard]] double share_read() const final { return lines_.share_read(); }

 protected:
  explicit TextMolecules(TextInput text) : lines_(std::move(text)) {}

  [[nodiscard]] LineReader& lines() { return lines_; }

 private:
  LineReader lines_;
};

/// Reads a length or position that may have decimals, or fails at the current line.
double parse_bases(std::string_view text, std::string_view what, const LineReader& lines);

/// What is wrong with a molecule's labels or length, and the cure. It is empty if nothing is.
std::string fault_of_labels(const MoleculeRecord& molecule);

/// Fails at the current line for such a fault, or for a name that a table cannot carry.
void check_molecule(const MoleculeRecord& molecule, const LineReader& lines);

}  // namespace rescaf
