#include "io/output/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <htslib/hfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "io/output/bgzf_blocks.hpp"
#include "io/paths.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

constexpr unsigned usual_mode = 0666;
constexpr std::size_t gathered_bytes = std::size_t{64} << 10;

}  // namespace

bool names_compressed_file(std::string_view path) {
  return path.ends_with(".gz") || path.ends_with(".bgz");
}

OutputFile::OutputFile(const std::string& path, Writing writing)
    : name_(path == "-" ? "standard output" : path), writing_(writing) {
  struct stat old{};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (const auto open_already = descriptor_named(path)) {
    descriptor_ = dup(*open_already);
  } else if (path.empty() || path.ends_with('/') ||
             (exists ? !S_ISREG(old.st_mode) : errno != ENOENT)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    target_ = resolve_links(path);
    descriptor_ = temporary_.emplace(target_.parent_path(), name_, usual_mode).descriptor();
    if (exists) {
      fchmod(descriptor_, old.st_mode & ACCESSPERMS);
    }
  }
  if (descriptor_ < 0) {
    fail_to_write();
  }
  if (names_compressed_file(path)) {
    as_bgzf();
  }
}

BGZF& OutputFile::as_bgzf() {
  if (compressed_ == nullptr) {
    compressed_ = bgzf_dopen(descriptor_, fmt::format("w{}", writing_.compression_level).c_str());
    if (compressed_ == nullptr ||
        (writing_.threads > 1 && bgzf_mt(compressed_, writing_.threads, 0) < 0)) {
      throw std::bad_alloc();
    }
  }
  return *compressed_;
}

OutputFile::~OutputFile() {
  if (compressed_ != nullptr) {
    // Closing writes the end marker, which must not reach the reader of an unfinished pipe.
    if (const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC); nowhere >= 0) {
      dup2(nowhere, descriptor_);
      close(nowhere);
    }
    static_cast<void>(bgzf_close(compressed_));
  } else if (descriptor_ >= 0) {
    close(descriptor_);
  }
}

void OutputFile::fail_to_write() const {
  // An error in one of htslib's threads leaves no errno here.
  fail_system(name_, errno != 0 ? "cannot write" : "cannot write (is the disk full?)",
              errno != 0 ? errno : EIO);
}

// This bypasses hFILE, whose close would wait for the disk.
void OutputFile::write_to_descriptor(std::string_view bytes) const {
  while (!bytes.empty()) {
    errno = 0;
    const auto written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) {
      fail_to_write();
    }
    bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
  }
}

void OutputFile::write_through(std::string_view bytes) {
  errno = 0;
  if (compressed_ == nullptr) {
    write_to_descriptor(bytes);
  } else if (!bytes.empty() && bgzf_write(compressed_, bytes.data(), bytes.size()) < 0) {
    fail_to_write();
  }
}

void OutputFile::encode(TextBuffer& text) const {
  if (compressed_ == nullptr) {
    return;
  }
  static thread_local TextBuffer blocks;
  blocks.clear();
  append_bgzf_blocks(text.view(), writing_.compression_level, blocks);
  text.clear();
  text.append(blocks.view());
}

void OutputFile::write_encoded(std::string_view bytes) {
  flush();
  if (compressed_ != nullptr && (bgzf_flush(compressed_) != 0 || hflush(compressed_->fp) != 0)) {
    fail_to_write();
  }
  write_to_descriptor(bytes);
}

void OutputFile::flush() {
  write_through(gathered_);
  gathered_.clear();
}

void OutputFile::write(std::string_view bytes) {
  if (gathered_.size() + bytes.size() > gathered_bytes) {
    flush();
  }
  if (bytes.size() > gathered_bytes) {
    write_through(bytes);
  } else {
    gathered_ += bytes;
  }
}

void OutputFile::finish() {
  flush();
  errno = 0;
  const int descriptor = std::exchange(descriptor_, -1);
  if ((compressed_ != nullptr ? bgzf_close(std::exchange(compressed_, nullptr))
                              : close(descriptor)) != 0) {
    fail_to_write();
  }
  build_index();
}

void OutputFile::build_index() {
  if (!indexer_ || !temporary_) {
    return;
  }
  index_.emplace(std::filesystem::absolute(name_).parent_path(), name_ + indexer_->suffix,
                 usual_mode);
  close(index_->descriptor());
  indexer_->build(temporary_->path(), index_->path(), writing_.threads);
}

void OutputFile::publish() {
  if (temporary_) {
    temporary_->rename_to(target_);
  }
  if (index_ && indexer_) {
    unlink((name_ + indexer_->rival_suffix).c_str());
    index_->rename_to(name_ + indexer_->suffix);
  }
}

void Outputs::commit() {
  std::ranges::for_each(files_, &OutputFile::finish);
  std::ranges::for_each(files_, &OutputFile::publish);
}

std::string Outputs::names() const {
  std::string list;
  for (const OutputFile& file : files_) {
    list += (list.empty() ? "" : ", ") + file.name();
  }
  return list;
}

}  // namespace rescaf
