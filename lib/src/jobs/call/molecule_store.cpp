#include "jobs/call/molecule_store.hpp"

#include <algorithm>

#include <utility>

namespace rescaf {
namespace {

constexpr std::size_t store_memory_bytes = std::size_t{32} << 20;

template <class Value>
void put(Value value, std::string& out) {
  out.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <class Value>
Value take(std::string_view& bytes) {
  Value value{};
  bytes.copy(reinterpret_cast<char*>(&value), sizeof value);
  bytes.remove_prefix(sizeof value);
  return value;
}

void put_count(std::size_t count, std::string& out) {
  put(static_cast<std::uint32_t>(count), out);
}

call::TiedMolecule unpack(std::string_view& bytes) {
  call::TiedMolecule molecule;
  molecule.number = take<std::uint64_t>(bytes);
  const auto name_size = take<std::uint32_t>(bytes);
  molecule.name = bytes.substr(0, name_size);
  bytes.remove_prefix(name_size);
  molecule.length = take<double>(bytes);
  molecule.stretch = take<double>(bytes);
  molecule.is_mirrored = take<bool>(bytes);
  molecule.labels.resize(take<std::uint32_t>(bytes));
  for (double reached = 0; double& label : molecule.labels) {
    label = reached += take<float>(bytes);
  }
  molecule.parts.resize(take<std::uint32_t>(bytes));
  for (call::TiedPart& part : molecule.parts) {
    part.direction = take<int>(bytes);
    part.mapq = take<int>(bytes);
    part.ties.resize(take<std::uint32_t>(bytes));
    for (auto reached = take<double>(bytes); call::Tie & tie : part.ties) {
      tie.label = take<std::uint32_t>(bytes);
      tie.at = reached += take<float>(bytes);
    }
  }
  return molecule;
}

/// As a step from the last, which a float holds well enough on a map of any length.
void put_step(double at, double& reached, std::string& out) {
  const auto step = static_cast<float>(at - reached);
  put(step, out);
  reached += step;
}

}  // namespace

MoleculeStore::Packed::Packed(const call::TiedMolecule& molecule) {
  put(molecule.number, bytes);
  put_count(molecule.name.size(), bytes);
  bytes += molecule.name;
  put(molecule.length, bytes);
  put(molecule.stretch, bytes);
  put(molecule.is_mirrored, bytes);
  put_count(molecule.labels.size(), bytes);
  for (double reached = 0; const double label : molecule.labels) {
    put_step(label, reached, bytes);
  }
  put_count(molecule.parts.size(), bytes);
  for (const call::TiedPart& part : molecule.parts) {
    put(part.direction, bytes);
    put(part.mapq, bytes);
    put_count(part.ties.size(), bytes);
    put(part.ties.front().at, bytes);
    for (double reached = part.ties.front().at; const call::Tie& tie : part.ties) {
      put(tie.label, bytes);
      put_step(tie.at, reached, bytes);
    }
    for (call::Tile tile = call::Tile::at(part.low() - call::tuned::tile_margin);
         tile.is_near(part.low(), part.high()); ++tile.number) {
      tiles.push_back(tile.number);
    }
  }
  std::ranges::sort(tiles);
  tiles.erase(std::ranges::unique(tiles).begin(), tiles.end());
}

MoleculeStore::MoleculeStore(const std::string& temp_dir) : spool_(temp_dir, store_memory_bytes) {}

void MoleculeStore::add(const Packed& molecule) {
  for (const std::size_t tile : molecule.tiles) {
    shelves_[tile].waiting += molecule.bytes;
    waiting_bytes_ += molecule.bytes.size();
  }
  if (waiting_bytes_ > store_memory_bytes) {
    flush();
  }
}

void MoleculeStore::flush() {
  for (auto& [tile, shelf] : shelves_) {
    if (!shelf.waiting.empty()) {
      shelf.extents.push_back(spool_.append(shelf.waiting));
      std::string().swap(shelf.waiting);
    }
  }
  waiting_bytes_ = 0;
}

call::Evidence MoleculeStore::finish() {
  flush();
  call::Evidence evidence;
  for (const auto& entry : shelves_) {
    evidence.tiles.push_back({entry.first});
  }
  evidence.molecules_near = [this](call::Tile tile) {
    std::vector<call::TiedMolecule> molecules;
    if (const auto shelf = shelves_.find(tile.number); shelf != shelves_.end()) {
      TextBuffer bytes;
      for (const Spool::Extent& extent : shelf->second.extents) {
        spool_.read(extent, bytes);
        for (std::string_view rest = bytes.view(); !rest.empty();) {
          molecules.push_back(unpack(rest));
        }
      }
    }
    return molecules;
  };
  return evidence;
}

}  // namespace rescaf
