#include "jobs/samples/molecule_store.hpp"

namespace rescaf {
namespace {

constexpr std::size_t store_memory_bytes = std::size_t{32} << 20;

template <class Values>
void put_values(const Values& values, std::string& out) {
  put_value(static_cast<std::uint32_t>(values.size()), out);
  const std::span bytes = std::as_bytes(std::span(values));
  out.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
}

template <class Values>
void take_values(std::string_view& packed, Values& values) {
  values.resize(take_value<std::uint32_t>(packed));
  const std::span bytes = std::as_writable_bytes(std::span(values));
  packed.remove_prefix(packed.copy(reinterpret_cast<char*>(bytes.data()), bytes.size()));
}

PlacedMolecule unpack_molecule(std::string_view& packed) {
  PlacedMolecule molecule;
  molecule.number = take_value<std::uint64_t>(packed);
  molecule.length = take_value<Position>(packed);
  take_values(packed, molecule.name);
  take_values(packed, molecule.labels);
  molecule.parts.resize(take_value<std::uint32_t>(packed));
  for (PlacedMolecule::Part& part : molecule.parts) {
    part.contig = take_value<std::uint32_t>(packed);
    part.is_reversed = take_value<bool>(packed);
    part.mapq = take_value<int>(packed);
    part.stretch = take_value<float>(packed);
    part.pairs.resize(take_value<std::uint32_t>(packed));
    for (PlacedMolecule::Pair& pair : part.pairs) {
      pair.label = take_value<std::uint32_t>(packed);
      pair.position = take_value<Position>(packed);
    }
  }
  return molecule;
}

}  // namespace

MoleculeStore::MoleculeStore(const std::string& temp_dir, std::size_t samples)
    : spool_(temp_dir, store_memory_bytes / samples) {}

std::string MoleculeStore::pack(const PlacedMolecule& molecule) {
  std::string out;
  put_value(molecule.number, out);
  put_value(molecule.length, out);
  put_values(molecule.name, out);
  put_values(molecule.labels, out);
  put_value(static_cast<std::uint32_t>(molecule.parts.size()), out);
  for (const PlacedMolecule::Part& part : molecule.parts) {
    put_value(part.contig, out);
    put_value(part.is_reversed, out);
    put_value(part.mapq, out);
    put_value(part.stretch, out);
    put_value(static_cast<std::uint32_t>(part.pairs.size()), out);
    for (const auto& [label, position] : part.pairs) {
      put_value(label, out);
      put_value(position, out);
    }
  }
  return out;
}

void MoleculeStore::add(std::string_view packed, std::span<const call::GenomeTile> tiles) {
  for (const call::GenomeTile tile : tiles) {
    spool_.add(tile.number, packed);
  }
}

std::vector<PlacedMolecule> MoleculeStore::read(call::AxisRange range) const {
  std::vector<PlacedMolecule> molecules;
  for (const call::GenomeTile tile : call::tiles_covering(range)) {
    const std::string bytes = spool_.read(tile.number);
    for (std::string_view rest = bytes; !rest.empty();) {
      molecules.push_back(unpack_molecule(rest));
    }
  }
  return molecules;
}

}  // namespace rescaf
