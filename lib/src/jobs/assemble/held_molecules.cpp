#include "jobs/assemble/held_molecules.hpp"

#include <algorithm>

#include "support/progress.hpp"

namespace rescaf {
namespace {

class MoleculeReplay final : public MoleculeSource {
 public:
  MoleculeReplay(const HeldMolecules& anchor_site, std::span<const MoleculeRecord> records)
      : anchor_site_(&anchor_site), records_(records) {}

  bool next(MoleculeRecord& molecule) override {
    if (read_ == records_.size()) {
      return false;
    }
    molecule = records_[read_++];
    return true;
  }

  [[nodiscard]] const std::string& name() const override { return anchor_site_->name(); }
  [[nodiscard]] double share_read() const override {
    return static_cast<double>(read_) /
           static_cast<double>(std::max<std::size_t>(records_.size(), 1));
  }
  [[nodiscard]] Labelling labelling() const override { return anchor_site_->labelling(); }

 private:
  const HeldMolecules* anchor_site_;
  std::span<const MoleculeRecord> records_;
  std::size_t read_ = 0;
};

}  // namespace

HeldMolecules::HeldMolecules(JoinedMolecules& source)
    : name_(source.name()), labelling_(source.labelling()) {
  Progress progress("reading", "molecules");
  for (MoleculeRecord record; source.next(record);) {
    records_.push_back(record);
    progress.update(records_.size(), source.share_read());
  }
}

std::vector<Molecule> HeldMolecules::views() const {
  std::vector<Molecule> views(records_.size());
  std::ranges::transform(records_, views.begin(), &MoleculeRecord::view);
  return views;
}

std::unique_ptr<JoinedMolecules> HeldMolecules::again() const {
  std::vector<std::unique_ptr<MoleculeSource>> sources;
  sources.push_back(std::make_unique<MoleculeReplay>(*this, records_));
  return std::make_unique<JoinedMolecules>(std::move(sources));
}

}  // namespace rescaf
