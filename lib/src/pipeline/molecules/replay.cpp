#include "pipeline/molecules/replay.hpp"

#include <algorithm>
#include <utility>

namespace rescaf {
namespace {

class MoleculeReplay final : public MoleculeSource {
 public:
  MoleculeReplay(std::span<const MoleculeRecord> records, std::string name, Labelling labelling)
      : records_(records), name_(std::move(name)), labelling_(std::move(labelling)) {}

  bool next(MoleculeRecord& molecule) override {
    if (read_ == records_.size()) {
      return false;
    }
    molecule = records_[read_++];
    return true;
  }

  [[nodiscard]] const std::string& name() const override { return name_; }
  [[nodiscard]] double share_read() const override {
    return static_cast<double>(read_) /
           static_cast<double>(std::max<std::size_t>(records_.size(), 1));
  }
  [[nodiscard]] Labelling labelling() const override { return labelling_; }

 private:
  std::span<const MoleculeRecord> records_;
  std::string name_;
  Labelling labelling_;
  std::size_t read_ = 0;
};

}  // namespace

std::unique_ptr<JoinedMolecules> replay(std::span<const MoleculeRecord> molecules, std::string name,
                                        Labelling labelling) {
  std::vector<std::unique_ptr<MoleculeSource>> sources;
  sources.push_back(
      std::make_unique<MoleculeReplay>(molecules, std::move(name), std::move(labelling)));
  return std::make_unique<JoinedMolecules>(std::move(sources));
}

std::vector<Molecule> views_of(std::span<const MoleculeRecord> molecules) {
  std::vector<Molecule> views(molecules.size());
  std::ranges::transform(molecules, views.begin(), &MoleculeRecord::view);
  return views;
}

}  // namespace rescaf
