#pragma once

#include <span>
#include <vector>

#include "formats/format.hpp"
#include "pipeline/sequence_store.hpp"
#include "pipeline/sites/site_catalog.hpp"
#include "rescaf/jobs/scaffold.hpp"
#include "scaffold/draft.hpp"

namespace rescaf {

/// The contigs of a run.
struct Draft {
  /// They point into this.
  [[nodiscard]] std::vector<DraftContig> views() const;
  /// Within some bases of a contig.
  [[nodiscard]] Position n_bases(std::size_t contig, BaseRange bases) const;

  SiteCatalog catalog;
  std::vector<std::vector<BaseRange>> n_runs;  ///< Per contig.
  bool has_sequence = true;
};

/// The file of the contigs: their sequence, or their sites as a CMAP.
class DraftFile {
 public:
  /// Throws UsageError if the job asks for what the file does not have. The job must outlive this.
  explicit DraftFile(const ScaffoldJob& job);

  [[nodiscard]] bool is_cmap() const { return format_ == Format::cmap; }

  /// `sequences` may be null.
  Draft read(std::span<const Enzyme> enzymes, SequenceStore* sequences) &&;

 private:
  Draft read_cmap(std::span<const Enzyme> enzymes);

  const ScaffoldJob* job_;
  TextInput text_;
  Format format_;
};

}  // namespace rescaf
