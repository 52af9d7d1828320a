#include "io/output/temporary_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <random>

#include "rescaf/files.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

// Fixed storage, because a signal handler reads it.
struct Slot {
  std::atomic<bool> is_taken;
  std::atomic<bool> holds_path;
  std::array<char, PATH_MAX> path;
};
constinit std::array<Slot, 256> unfinished{};  // or start-up would touch each page

std::size_t remember(const std::string& path, const std::string& purpose) {
  if (path.size() >= PATH_MAX) {
    fail_system(purpose, "cannot write", ENAMETOOLONG);
  }
  for (std::size_t index = 0; index < unfinished.size(); ++index) {
    Slot& slot = unfinished.at(index);
    if (!slot.is_taken.exchange(true)) {
      slot.path.at(path.copy(slot.path.data(), path.size())) = '\0';
      slot.holds_path = true;
      return index;
    }
  }
  fail_system(purpose, "cannot write", EMFILE);
}

void forget(std::size_t index) noexcept {
  unfinished[index].holds_path = false;
  unfinished[index].is_taken = false;
}

std::string fresh_path(const std::filesystem::path& directory) {
  std::random_device random;
  return absolute(directory) / fmt::format(".rescaf-{:08x}{:08x}.tmp", random(), random());
}

}  // namespace

TemporaryFile::TemporaryFile(const std::filesystem::path& directory, const std::string& purpose,
                             unsigned mode)
    : path_(fresh_path(directory)), slot_(remember(path_, purpose)) {
  // NOLINTNEXTLINE(*-prefer-member-initializer): the path must be on record before the file exists
  descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (descriptor_ < 0) {
    forget(slot_);
    fail_system(purpose, "cannot write", errno);
  }
}

TemporaryFile::~TemporaryFile() {
  unlink(path_.c_str());
  forget(slot_);
}

void TemporaryFile::rename_to(const std::filesystem::path& target) const {
  if (std::rename(path_.c_str(), target.c_str()) != 0) {
    fail_system(target.string(), "cannot write", errno);
  }
}

void remove_unfinished_outputs() noexcept {
  for (const Slot& slot : unfinished) {
    if (slot.holds_path) {
      unlink(slot.path.data());
    }
  }
}

}  // namespace rescaf
