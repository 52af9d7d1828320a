#pragma once

#include "formats/results/own_table.hpp"
#include "io/output/output_file.hpp"
#include "rescaf/error_model.hpp"

namespace rescaf {

void write_errors(const ErrorModel& model, OutputFile& out);

/// Reads the rest of the table.
ErrorModel read_errors(OwnTable& table);

}  // namespace rescaf
