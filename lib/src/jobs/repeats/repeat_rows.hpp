#pragma once

#include <span>
#include <string>

#include "jobs/repeats/listed_loci.hpp"

namespace rescaf {

/// The length in bp of an allele with this change, which is never below 0.
double length_with(double change, const RepeatLocus& locus);

std::string allele_table_text(const ListedLoci& loci, std::span<const SizedSample> samples);
std::string measurement_table_text(const ListedLoci& loci, std::span<const SizedSample> samples);

}  // namespace rescaf
