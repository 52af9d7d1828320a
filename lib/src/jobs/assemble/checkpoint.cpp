#include "jobs/assemble/checkpoint.hpp"

#include <fmt/format.h>
#include <libdeflate.h>

#include <filesystem>

#include "assemble/parameters.hpp"
#include "formats/results/placements/error_table.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

constexpr std::string_view checkpoint_title = "# rescaf assemble checkpoint, version 1";

std::string fingerprint_of(std::span<const Molecule> molecules, const KnownErrors& known) {
  std::uint32_t sum = 0;
  const auto add = [&](std::span<const double> values) {
    sum = libdeflate_crc32(sum, values.data(), values.size_bytes());
  };
  for (const Molecule& molecule : molecules) {
    add(molecule.labels);
    add({&molecule.length, 1});
  }
  for (const ErrorParameter& parameter : error_parameters()) {
    add(std::array{(known.*parameter.known).value_or(-1)});
  }
  return fmt::format("{}-{:08x}", molecules.size(), sum);
}

assemble::DraftMap read_map(OwnTable& table) {
  table.expect("map", 2);
  assemble::DraftMap map{{}, table.number(2) != 0};
  for (std::int64_t sites = table.number(1); sites > 0; --sites) {
    table.expect("site");
    const Position at = table.number(1);
    if (map.sites.empty() ? at != 0 : at < map.sites.back()) {
      table.fail("a map's sites must ascend from 0");
    }
    map.sites.push_back(at);
  }
  if (map.sites.size() < 2) {
    table.fail("a map needs two sites");
  }
  return map;
}

assemble::AssemblyState read_state(OwnTable& table, std::size_t molecules) {
  assemble::AssemblyState state;
  const auto value_of = [&](std::string_view name, double least, double most) {
    table.expect(name);
    const double value = table.decimal(1);
    if (value < least || value > most) {
      table.fail(fmt::format("{} must be from {} to {}", name, least, most));
    }
    return value;
  };
  const auto count = static_cast<double>(molecules);
  constexpr double any = std::numeric_limits<double>::max();
  state.rounds = static_cast<int>(value_of("rounds", 0, assemble::params::max_rounds));
  state.idle_rounds = static_cast<int>(value_of("idle_rounds", 0, state.rounds));
  state.max_aligned = value_of("most_laid", 0, 1);
  state.max_squares = value_of("most_squares", 0, any);
  state.kept_fraction = value_of("kept_share", 0, 1);
  state.is_tried.resize(molecules);
  while (table.peek().starts_with("tried\t")) {
    state.is_tried[static_cast<std::size_t>(value_of("tried", 0, count - 1))] = true;
  }
  while (table.peek().starts_with("map\t")) {
    state.maps.push_back(read_map(table));
  }
  // It comes last, so a file that is cut short lacks it.
  state.errors = read_errors(table);
  return state;
}

}  // namespace

Checkpoint::Checkpoint(std::string path, std::span<const Molecule> molecules,
                       const KnownErrors& known)
    : path_(std::move(path)),
      molecules_(molecules.size()),
      fingerprint_(fingerprint_of(molecules, known)) {}

std::optional<assemble::AssemblyState> Checkpoint::read() const {
  if (std::error_code unknown; path_.empty() || !std::filesystem::exists(path_, unknown)) {
    return std::nullopt;
  }
  OwnTable table(path_, "a checkpoint (or remove it, to start anew)");
  if (!table.next(1) || table.line() != checkpoint_title) {
    fail(path_,
         "this is no checkpoint of rescaf assemble, and would be overwritten; move it, or name "
         "another --checkpoint");
  }
  table.expect("input");
  if (table[1] != fingerprint_) {
    log::warn("{} is of other molecules or options, so the run starts anew", path_);
    return std::nullopt;
  }
  assemble::AssemblyState state = read_state(table, molecules_);
  log::info("going on after round {}, from {}", state.rounds, path_);
  return state;
}

void Checkpoint::write(const assemble::AssemblyState& state) const {
  if (path_.empty()) {
    return;
  }
  Outputs outputs({});
  OutputFile& out = outputs.open(path_);
  out.write(
      fmt::format("{}\ninput\t{}\nrounds\t{}\nidle_rounds\t{}\nmost_laid\t{}\nmost_squares\t{}\n"
                  "kept_share\t{}\n",
                  checkpoint_title, fingerprint_, state.rounds, state.idle_rounds,
                  state.max_aligned, state.max_squares, state.kept_fraction));
  for (std::size_t molecule = 0; molecule < state.is_tried.size(); ++molecule) {
    if (state.is_tried[molecule]) {
      out.write(fmt::format("tried\t{}\n", molecule));
    }
  }
  for (const assemble::DraftMap& map : state.maps) {
    out.write(fmt::format("map\t{}\t{:d}\n", map.sites.size(), map.is_unrolled));
    for (const Position site : map.sites) {
      out.write(fmt::format("site\t{}\n", site));
    }
  }
  write_errors(state.errors, out);
  outputs.commit();
}

void Checkpoint::remove() const {
  if (std::error_code unknown; std::filesystem::is_regular_file(path_, unknown)) {
    std::filesystem::remove(path_, unknown);
  }
}

}  // namespace rescaf
