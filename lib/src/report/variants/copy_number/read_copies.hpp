#pragma once

#include "report/variants/call_set.hpp"

// These read the BED files of `call` into the samples of its VCF.
namespace rescaf {

void read_copy_number(OwnTable table, CallSet& set);
void read_depth(OwnTable table, CallSet& set);
void read_loh(OwnTable table, CallSet& set);

}  // namespace rescaf
