#include "io/input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <filesystem>

#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) {
    fail_system(name_, "cannot open", errno);
  }
  stream_.reset(hdopen(descriptor_, "r"));
  if (!stream_) {
    close(descriptor_);
    throw std::bad_alloc();
  }
  struct stat status{};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = status.st_size;
    local_path_ = path == "-" ? "" : std::filesystem::absolute(path).string();
  }
  if (hts_detect_format(stream(), &format_) < 0) {
    if (const int error = herrno(stream()); error != 0) {
      fail_system(name_, "cannot read", error);
    }
    fail_damaged();
  }
  const auto compression = format_.compression;
  if (compression != no_compression && compression != gzip && compression != bgzf &&
      format_.format != cram) {
    fail(name_, "this compression is not supported; decompress the file, or use gzip or bgzip");
  }
}

std::optional<std::string> InputFile::find_index(std::initializer_list<std::string_view> suffixes,
                                                 bool or_replacing) const {
  if (local_path_.empty()) {
    return std::nullopt;
  }
  // Whole seconds, as htslib compares them: a copy may write the index a moment before the file.
  const auto written = [](const std::filesystem::path& path) {
    return std::chrono::floor<std::chrono::seconds>(std::filesystem::last_write_time(path));
  };
  for (const std::string_view suffix : suffixes) {
    std::filesystem::path index = local_path_ + std::string(suffix);
    if (or_replacing && !std::filesystem::exists(index)) {
      index = std::filesystem::path(local_path_).replace_extension(suffix);
    }
    if (!std::filesystem::is_regular_file(index)) {
      continue;
    }
    if (written(index) >= written(local_path_)) {
      log::debug("reading {} through {}", name_, index.string());
      return index.string();
    }
    log::warn("{} is older than its file, so all of {} is read; index it again", index.string(),
              name_);
  }
  return std::nullopt;
}

double InputFile::share_read() const {
  return size_ > 0
             ? static_cast<double>(lseek(descriptor_, 0, SEEK_CUR)) / static_cast<double>(size_)
             : -1;
}

void InputFile::fail_damaged() const {
  fail(name_, "the file is truncated or corrupt; copy or make it again");
}

}  // namespace rescaf
