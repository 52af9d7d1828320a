#pragma once

#include <cstdint>
#include <string>

#include "rescaf/assign.hpp"
#include "rescaf/files.hpp"
#include "rescaf/jobs/input.hpp"

namespace rescaf {

enum class TableFormat : std::uint8_t { by_name, bed, tsv };

struct AssignJob {
  AssignInput input;
  Objective objective;
  bool auto_tolerance = false;  ///< Estimates the penalties that `objective` leaves out.
  bool group_by_name = false;

  std::string output = "-";
  TableFormat format = TableFormat::by_name;
  bool sort = false;
  IndexFormat index = IndexFormat::none;
  std::string summary;
  std::string site_table;

  std::string plan;  ///< From a PlanJob: solve only `shard`, counted from 1.
  int shard = 0;
  int threads = 0;
  int compression_level = default_compression_level;

  std::string report;  ///< Gets the run's HTML page.
};

void run(const AssignJob& job);
JobFiles files_of(const AssignJob& job);

}  // namespace rescaf
