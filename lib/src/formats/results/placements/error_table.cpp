#include "formats/results/placements/error_table.hpp"

#include <fmt/format.h>

namespace rescaf {
namespace {

constexpr std::string_view error_header = "parameter\tvalue";

std::string_view name_of(const ErrorParameter& parameter) {
  return parameter.option.substr(2);
}

}  // namespace

void write_errors(const ErrorModel& model, OutputFile& out) {
  out.write(fmt::format("{}\n", error_header));
  for (const ErrorParameter& parameter : error_parameters()) {
    out.write(fmt::format("{}\t{}\n", name_of(parameter), model.*parameter.value));
  }
}

ErrorModel read_errors(OwnTable& table) {
  if (!table.next(1) || table.line() != error_header) {
    table.fail("the header of the error model is missing");
  }
  ErrorModel model;
  for (const ErrorParameter& parameter : error_parameters()) {
    table.expect(name_of(parameter));
    const double value = model.*parameter.value = table.decimal(1);
    if (value < parameter.least || value > parameter.most) {
      table.fail(
          fmt::format("{} must be from {} to {}", table[0], parameter.least, parameter.most));
    }
  }
  if (table.next(1)) {
    table.fail("this line follows the whole error model");
  }
  return model;
}

}  // namespace rescaf
