#include "formats/results/variants/vcf_file.hpp"

#include <fmt/format.h>
#include <htslib/hfile.h>
#include <htslib/vcf.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>

#include "formats/results/file_ending.hpp"
#include "io/handles.hpp"
#include "io/paths.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

bool names_bcf(const std::string& path) {
  return lower_case(stem_and_ending(path).second) == ".bcf";
}

/// A file in memory, since htslib writes only to files of its own opening.
class MemoryFile {
 public:
  explicit MemoryFile(const std::string& purpose) : descriptor_(memfd_create("vcf", MFD_CLOEXEC)) {
    if (descriptor_ < 0) {
      fail_system(purpose, "cannot write", errno);
    }
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  [[nodiscard]] Handle<htsFile, hts_close> open(const std::string& mode) const {
    hFILE* const stream = hdopen(dup(descriptor_), "w");
    Handle<htsFile, hts_close> file(stream == nullptr ? nullptr
                                                      : hts_hopen(stream, "-", mode.c_str()));
    if (!file) {
      throw std::bad_alloc();
    }
    return file;
  }

  void copy_to(OutputFile& out) const {
    std::array<char, BUFSIZ> bytes{};
    off_t offset = 0;
    for (ssize_t size = 0; (size = pread(descriptor_, bytes.data(), bytes.size(), offset)) != 0;
         offset += size) {
      if (size < 0) {
        fail_system(out.name(), "cannot write", errno);
      }
      out.write({bytes.data(), static_cast<std::size_t>(size)});
    }
  }

 private:
  int descriptor_;
};

void write_bcf(const VcfContent& content, const std::string& mode, OutputFile& file) {
  const MemoryFile memory(file.name());
  Handle<htsFile, hts_close> out = memory.open(mode);
  VcfEncoder encoder(content);
  bool is_written = bcf_hdr_write(out.get(), encoder.header()) == 0;
  for (const VcfRecord& record : content.records) {
    is_written = is_written && bcf_write(out.get(), encoder.header(), encoder.encode(record)) == 0;
  }
  if (hts_close(out.release()) != 0 || !is_written) {
    fail(file.name(), "htslib cannot write the calls; see the lines above");
  }
  memory.copy_to(file);
}

Indexer indexer_of(const std::string& name, bool is_bcf, Position longest_contig) {
  constexpr Position tabix_reach = Position{1} << 29;
  constexpr int csi_bin_bits = 14;
  const bool is_csi = is_bcf || longest_contig >= tabix_reach;
  const auto build = [=](const std::string& file, const std::string& index, int /*threads*/) {
    errno = 0;
    if (bcf_index_build3(file.c_str(), index.c_str(), is_csi ? csi_bin_bits : 0, 0) != 0) {
      if (errno != 0 && errno != ERANGE) {
        fail_system(name, "cannot write the index", errno);
      }
      fail(name, "htslib cannot index the calls; write a plain .vcf");
    }
  };
  return {is_csi ? ".csi" : ".tbi", is_csi ? ".tbi" : ".csi", build};
}

}  // namespace

std::string call_name(std::string_view id, std::string_view contig, Position position,
                      bool is_breakend) {
  if (id == ".") {
    return fmt::format("{}:{}", contig, position);
  }
  const bool is_mate = is_breakend && (id.ends_with("_1") || id.ends_with("_2"));
  return std::string(id.substr(0, id.size() - (is_mate ? 2 : 0)));
}

std::string as_vcf_name(std::string_view name) {
  std::string own;
  for (const char letter : name) {
    const std::string_view allowed = own.empty() ? "!$%&+./:;?@^_|~-" : "!#$%&+./:;?@^_|~-*=";
    const auto code = static_cast<unsigned char>(letter);
    if ((code <= '~' && std::isalnum(code) != 0) ||
        allowed.find(letter) != std::string_view::npos) {
      own += letter;
    } else {
      own += fmt::format("%{:02X}", code);
    }
  }
  return own;
}

std::vector<std::string> vcf_paths(const std::string& path) {
  return names_bcf(path) || names_compressed_file(path)
             ? std::vector{path, path + ".tbi", path + ".csi"}
             : std::vector{path};
}

std::string vcf_as_text(const VcfContent& content) {
  VcfEncoder encoder(content);
  std::string text = encoder.header_text();
  for (const VcfRecord& record : content.records) {
    text += encoder.text_of(record);
  }
  return text;
}

std::string bcf_as_text(InputFile file) {
  const Handle<htsFile, hts_close> in(hts_hopen(file.stream(), "calls", "r"));
  if (!in) {
    file.fail_damaged();
  }
  file.hand_over();
  const Handle<bcf_hdr_t, bcf_hdr_destroy> header(bcf_hdr_read(in.get()));
  const Handle<bcf1_t, bcf_destroy> record(bcf_init());
  kstring_t text{};
  const Handle<kstring_t, ks_free> owner(&text);
  bool is_read = header && record && bcf_hdr_format(header.get(), 0, &text) == 0;
  for (int status = 0;
       is_read && (status = bcf_read(in.get(), header.get(), record.get())) != -1;) {
    is_read = status == 0 && vcf_format(header.get(), record.get(), &text) == 0;
  }
  if (!is_read || (file.format().compression == bgzf && !has_ended_whole(*in->fp.bgzf))) {
    file.fail_damaged();
  }
  return {text.s, text.l};
}

VcfFile::VcfFile(const std::string& path, int compression_level, Outputs& outputs)
    : is_bcf_(names_bcf(path)),
      is_compressed_(names_compressed_file(path)),
      compression_level_(compression_level),
      file_(&open_as(Written::vcf, path, outputs)) {}

void VcfFile::write_text(std::string_view text, Position longest_contig) {
  if (is_bcf_) {
    throw UsageError("the parts are joined as text; name the output .vcf or .vcf.gz");
  }
  file_->write(text);
  if (is_compressed_) {
    file_->index_with(indexer_of(file_->name(), false, longest_contig));
  }
}

void VcfFile::write(const VcfContent& content) {
  const Position longest_contig = content.longest_contig;
  if (is_bcf_ && longest_contig > INT32_MAX) {
    fail(file_->name(), "BCF cannot hold a contig of 2^31 bases or more; write VCF");
  }
  if (is_bcf_) {
    write_bcf(content, is_compressed_ ? "wbu" : fmt::format("wb{}", compression_level_), *file_);
  } else {
    file_->write(vcf_as_text(content));
  }
  if (std::ranges::any_of(content.records, has_wide_integer)) {
    log::warn(
        "{} has an END or SVLEN beyond 2^31, which bcftools and other tools that use htslib read "
        "as "
        "missing; for them, split the reference's longest contigs",
        file_->name());
  }
  if (is_bcf_ || is_compressed_) {
    file_->index_with(indexer_of(file_->name(), is_bcf_, longest_contig));
  }
}

}  // namespace rescaf
