#include "io/output/spool.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <utility>

#include "io/output/temporary_file.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {

Spool::Spool(std::string directory, std::size_t memory_bytes)
    : directory_(std::move(directory)), memory_bytes_(memory_bytes) {
  if (directory_.empty()) {
    const char* usual = std::getenv("TMPDIR");
    directory_ = usual != nullptr && *usual != '\0' ? usual : "/tmp";
  }
  memory_.room(memory_bytes);  // pages count only once they are used
}

Spool::~Spool() {
  if (descriptor_ >= 0) {
    close(descriptor_);
  }
}

std::string Spool::purpose() const {
  return fmt::format("temporary space in {} (choose another with --temp-dir)", directory_);
}

Spool::Extent Spool::append(std::string_view bytes) {
  if (memory_.size() + bytes.size() <= memory_bytes_) {
    const Extent extent{memory_.size(), bytes.size(), false};
    memory_.append(bytes);
    return extent;
  }
  if (descriptor_ < 0) {
    descriptor_ = TemporaryFile(directory_, purpose(), 0600).descriptor();
    log::debug("spooling rows to {}", directory_);
  }
  const Extent extent{file_size_, bytes.size(), true};
  file_size_ += bytes.size();
  while (!bytes.empty()) {
    const auto written = write(descriptor_, bytes.data(), bytes.size());
    if (written < 0) {
      fail_system(purpose(), "cannot write", errno);
    }
    bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return extent;
}

void Spool::read(const Extent& extent, TextBuffer& out) const {
  out.clear();
  if (!extent.is_on_disk) {
    out.append(memory_.view().substr(extent.offset, extent.size));
    return;
  }
  while (out.size() < extent.size) {
    const std::size_t missing = extent.size - out.size();
    char* const start = out.room(missing);
    const auto count =
        pread(descriptor_, start, missing, static_cast<off_t>(extent.offset + out.size()));
    if (count <= 0) {
      fail_system(purpose(), "cannot read", count < 0 ? errno : EIO);
    }
    out.commit(start + count);
  }
}

}  // namespace rescaf
