#include "report/molecules/pileup.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "formats/results/mapping.hpp"
#include "formats/results/own_table.hpp"

namespace rescaf {
namespace {

using Label = DrawnMolecule::Label;

class PileupReader {
 public:
  explicit PileupReader(const Region& region) : region_(&region) {}

  void add_row(const OwnTable& table) {
    namespace column = mapping_column;
    if (table[column::name] != name_) {
      end_molecule();
      name_ = table[column::name];
    }
    if (table[column::chrom] != region_->contig) {
      return;
    }
    const bool is_reversed = table[column::strand] == "-";
    Label label{table.number(column::position),
                (is_reversed ? -1 : 1) * table.number(column::molecule_position)};
    for (const Position site : table.numbers(column::sites)) {
      label.first_site = label.is_false() ? site : label.first_site;
      label.last_site = site;
      if (site >= region_->start && site <= region_->end) {
        sites_.insert(site);
      }
    }
    rows_.push_back({is_reversed, table.number(column::score), label});
  }

  RegionPileup finish() {
    end_molecule();
    std::ranges::stable_sort(pileup_.molecules, {}, &DrawnMolecule::start);
    pileup_.sites.assign(sites_.begin(), sites_.end());
    return std::move(pileup_);
  }

 private:
  struct Row {
    bool is_reversed;
    std::int64_t mapq;
    Label label;
  };

  /// Parts that only a large indel has split are put together again.
  void end_molecule() {
    constexpr Position largest_deletion = 1'000'000;
    std::ranges::stable_sort(
        rows_, {}, [](const Row& row) { return std::pair(row.is_reversed, row.label.along); });
    DrawnMolecule molecule;
    for (const auto& [is_reversed, mapq, label] : rows_) {
      if (molecule.labels.empty() || is_reversed != molecule.is_reversed ||
          label.position < molecule.end() || label.position > molecule.end() + largest_deletion) {
        pileup_.keep(std::exchange(molecule, {name_, mapq, is_reversed, {}}), *region_);
      }
      molecule.mapq = std::max(molecule.mapq, mapq);
      molecule.labels.push_back(label);
    }
    pileup_.keep(std::move(molecule), *region_);
    rows_.clear();
  }

  const Region* region_;
  std::string name_;
  std::vector<Row> rows_;
  std::set<Position> sites_;
  RegionPileup pileup_;
};

}  // namespace

std::vector<DrawnMolecule::Indel> DrawnMolecule::indels() const {
  std::vector<Label> paired = labels;
  std::erase_if(paired, [](const Label& label) { return label.is_false(); });
  const auto lengths_before = [&](std::size_t i) {
    const Label& from = paired[i - 1];
    const Label& to = paired[i];
    return std::pair(
        static_cast<double>(to.along - from.along),
        static_cast<double>(to.first_site + to.last_site - from.first_site - from.last_site) / 2);
  };
  std::vector<double> stretches{1};
  for (std::size_t i = 1; i < paired.size(); ++i) {
    if (const auto [measured, length] = lengths_before(i); measured > 4000 && length > 4000) {
      stretches.push_back(measured / length);
    }
  }
  std::ranges::sort(stretches);
  std::vector<Indel> found;
  for (std::size_t i = 1; i < paired.size(); ++i) {
    const auto [measured, length] = lengths_before(i);
    const double size = (measured / stretches[stretches.size() / 2]) - length;
    if (std::abs(size) > 2500 + (0.1 * std::min(length, measured))) {
      found.push_back({paired[i - 1].position, paired[i].position, size});
    }
  }
  return found;
}

void RegionPileup::keep(DrawnMolecule molecule, const Region& region) {
  constexpr std::size_t most_kept = 5000;
  if (!molecule.labels.empty() && molecule.start() <= region.end &&
      molecule.end() >= region.start && count++ < most_kept) {
    molecules.push_back(std::move(molecule));
  }
}

RegionPileup read_pileup(const std::string& labels, const Region& region, int threads) {
  OwnTable table(labels, "the labels", threads);
  PileupReader reader(region);
  while (table.next(mapping_column::molecule_position + 1)) {
    if (!table.line().starts_with(mapping_header)) {
      reader.add_row(table);
    }
  }
  return reader.finish();
}

}  // namespace rescaf
