#include "pipeline/molecules/joined_molecules.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/bionano/map_names.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {

JoinedMolecules::JoinedMolecules(std::vector<std::unique_ptr<MoleculeSource>> sources)
    : name_(sources.front()->name()) {
  if (sources.size() > 1) {
    name_ += fmt::format(" and {}", counted(sources.size() - 1, "other file"));
  }
  for (std::unique_ptr<MoleculeSource>& source : sources) {
    File& file = files_.emplace_back(File{std::move(source), std::nullopt, {}});
    if (MoleculeRecord first; file.source->next(first)) {
      are_numbered_ = are_numbered_ && as_map_id(first.name);
      file.first = std::move(first);
      file.labelling = file.source->labelling();
    } else if (sources.size() > 1) {
      log::warn("{} holds no molecules", file.source->name());
    }
  }
}

bool JoinedMolecules::next(MoleculeRecord& molecule) {
  for (; current_ < files_.size(); names_.begin_file(++current_), has_logged_ = false) {
    File& file = files_[current_];
    if (auto first = std::exchange(file.first, std::nullopt)) {
      molecule = std::move(*first);
    } else if (!file.source->next(molecule)) {
      continue;
    }
    const std::string own = has_logged_ ? "" : molecule.name;
    if (names_.make_distinct(molecule.name) && !std::exchange(has_logged_, true)) {
      log::write(current_ > 0 ? log::Level::info : log::Level::warning,
                 fmt::format("{}: molecule ids repeat, as when runs are joined. So that each has "
                             "its own, {} is written as {}, and the others likewise",
                             file.source->name(), quote(own), quote(molecule.name)));
    }
    return true;
  }
  return false;
}

double JoinedMolecules::share_read() const {
  const double own = current_ < files_.size() ? files_[current_].source->share_read() : 0;
  return own < 0 ? own : (static_cast<double>(current_) + own) / static_cast<double>(files_.size());
}

}  // namespace rescaf
