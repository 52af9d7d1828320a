#pragma once

#include <htslib/bgzf.h>

#include <filesystem>
#include <functional>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/output/temporary_file.hpp"
#include "rescaf/files.hpp"
#include "support/memory/buffer.hpp"

namespace rescaf {

bool names_compressed_file(std::string_view path);

struct Writing {
  int threads = 1;
  int compression_level = default_compression_level;
};

/// Makes a file that describes a finished output, and that appears together with it.
struct Indexer {
  std::string suffix;
  std::string rival_suffix;  ///< An old file with it would be found in place of the new one.
  std::function<void(const std::string& file, const std::string& index, int threads)> build;
};

/// An output that takes its name only on `publish`. Pipes and devices are written directly.
/// A name ending `.gz` gives BGZF.
class OutputFile {
 public:
  /// `-` is standard output.
  OutputFile(const std::string& path, Writing writing);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  [[nodiscard]] const std::string& name() const { return name_; }

  /// Small writes are gathered.
  void write(std::string_view bytes);
  void flush();

  /// Turns text into what the file holds. Any thread may do so, best the one that made the text.
  void encode(TextBuffer& text) const;
  void write_encoded(std::string_view bytes);

  /// Makes this a BGZF file whatever its name, for htslib to write to. Call it before any write.
  BGZF& as_bgzf();
  [[noreturn]] void fail_to_write() const;

  void index_with(Indexer indexer) { indexer_ = std::move(indexer); }

  /// Does all that can fail for lack of room.
  void finish();
  void publish();

 private:
  void write_through(std::string_view bytes);
  void write_to_descriptor(std::string_view bytes) const;
  void build_index();

  std::string name_;
  Writing writing_;
  std::filesystem::path target_;
  std::optional<TemporaryFile> temporary_;
  std::optional<Indexer> indexer_;
  std::optional<TemporaryFile> index_;
  int descriptor_ = -1;
  BGZF* compressed_ = nullptr;
  std::string gathered_;
};

/// The outputs of one job: none takes its name until all are complete.
class Outputs {
 public:
  explicit Outputs(Writing writing) : writing_(writing) {}

  OutputFile& open(const std::string& path) { return files_.emplace_back(path, writing_); }
  void commit();
  [[nodiscard]] std::string names() const;

 private:
  std::list<OutputFile> files_;
  Writing writing_;
};

}  // namespace rescaf
