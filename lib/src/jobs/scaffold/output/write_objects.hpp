#pragma once

#include "io/output/output_file.hpp"
#include "jobs/scaffold/output/assembly.hpp"
#include "pipeline/sequence_store.hpp"

namespace rescaf {

void write_agp(const Assembly& assembly, OutputFile& out);
/// Either file may be null, or both the same.
void write_fasta(const Assembly& assembly, const SequenceStore& sequences, OutputFile* scaffolds,
                 OutputFile* unplaced);

}  // namespace rescaf
