#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace rescaf {

enum class Sex : std::uint8_t { unknown, male, female };

/// A row of a PED file. A parent that is not known is empty.
struct PedigreeRow {
  std::string person;
  std::string father;
  std::string mother;
  Sex sex = Sex::unknown;
  std::uint64_t line = 0;
};

/// Throws Error for a row that is too short, that repeats a person or that contradicts another.
std::vector<PedigreeRow> read_pedigree(const std::string& path);

}  // namespace rescaf
