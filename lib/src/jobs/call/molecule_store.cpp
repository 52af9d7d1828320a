#include "jobs/call/molecule_store.hpp"

#include <algorithm>

#include <utility>

#include "call/parameters.hpp"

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

AlignedMolecule unpack(std::string_view& bytes) {
  AlignedMolecule molecule;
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
  for (AlignedPart& part : molecule.parts) {
    part.direction = take<int>(bytes);
    part.mapq = take<int>(bytes);
    part.pairs.resize(take<std::uint32_t>(bytes));
    for (auto reached = take<double>(bytes); AlignedPair & pair : part.pairs) {
      pair.label = take<std::uint32_t>(bytes);
      pair.at = reached += take<float>(bytes);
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

MoleculeStore::Packed::Packed(const AlignedMolecule& molecule) {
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
  for (const AlignedPart& part : molecule.parts) {
    put(part.direction, bytes);
    put(part.mapq, bytes);
    put_count(part.pairs.size(), bytes);
    put(part.pairs.front().at, bytes);
    for (double reached = part.pairs.front().at; const AlignedPair& pair : part.pairs) {
      put(pair.label, bytes);
      put_step(pair.at, reached, bytes);
    }
    for (call::GenomeTile tile = call::GenomeTile::at(part.low() - call::params::tile_margin);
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
    by_tile_[tile].waiting += molecule.bytes;
    waiting_bytes_ += molecule.bytes.size();
  }
  if (waiting_bytes_ > store_memory_bytes) {
    flush();
  }
}

void MoleculeStore::flush() {
  for (auto& [tile, data] : by_tile_) {
    if (!data.waiting.empty()) {
      data.extents.push_back(spool_.append(data.waiting));
      std::string().swap(data.waiting);
    }
  }
  waiting_bytes_ = 0;
}

call::TiledMolecules MoleculeStore::finish() {
  flush();
  call::TiledMolecules evidence;
  for (const auto& entry : by_tile_) {
    evidence.tiles.push_back({entry.first});
  }
  evidence.molecules_near = [this](call::GenomeTile tile) {
    std::vector<AlignedMolecule> molecules;
    if (const auto data = by_tile_.find(tile.number); data != by_tile_.end()) {
      TextBuffer bytes;
      for (const Spool::Extent& extent : data->second.extents) {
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
