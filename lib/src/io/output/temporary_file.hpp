#pragma once

#include <filesystem>
#include <string>

namespace rescaf {

/// A new hidden file that is deleted unless it is renamed, by `remove_unfinished_outputs` too.
class TemporaryFile {
 public:
  /// `purpose` is the name that an error reports.
  TemporaryFile(const std::filesystem::path& directory, const std::string& purpose, unsigned mode);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  [[nodiscard]] const std::string& path() const { return path_; }

  /// A descriptor for reading and writing, which the caller closes.
  [[nodiscard]] int descriptor() const { return descriptor_; }

  void rename_to(const std::filesystem::path& target) const;

 private:
  std::string path_;
  int descriptor_ = -1;
  std::size_t slot_ = 0;
};

}  // namespace rescaf
