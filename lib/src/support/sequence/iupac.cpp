#include "support/sequence/iupac.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <seqan3/alphabet/nucleotide/dna15.hpp>
#include <string_view>

namespace rescaf {

std::uint8_t iupac_bases(char letter) {
  if (!seqan3::char_is_valid_for<seqan3::dna15>(letter)) {
    return 0;
  }
  constexpr std::string_view letters_by_bases = "-ACMGRSVTWYHKDBN";
  return static_cast<std::uint8_t>(
      letters_by_bases.find(seqan3::dna15{}.assign_char(letter).to_char()));
}

std::string reverse_complement(std::string_view letters) {
  static const auto complements = [] {
    std::array<char, 256> table{};
    std::iota(table.begin(), table.end(), '\0');
    constexpr int to_lower = 'a' - 'A';
    for (char letter = 'A'; letter <= 'Z'; ++letter) {
      if (iupac_bases(letter) != 0) {
        const char complement = seqan3::dna15{}.assign_char(letter).complement().to_char();
        table.at(static_cast<std::size_t>(letter)) = complement;
        table.at(static_cast<std::size_t>(letter) + to_lower) =
            static_cast<char>(complement + to_lower);
      }
    }
    return table;
  }();
  std::string reverse(letters.size(), ' ');
  std::transform(letters.rbegin(), letters.rend(), reverse.begin(),
                 [&](char letter) { return complements[static_cast<unsigned char>(letter)]; });
  return reverse;
}

}  // namespace rescaf
