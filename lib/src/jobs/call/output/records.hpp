#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "call/caller.hpp"
#include "call/filter/final_calls.hpp"
#include "call/origin/copy_variants.hpp"
#include "jobs/call/input/excluded_regions.hpp"
#include "pipeline/sequence_store.hpp"
#include "pipeline/sites/load_sites.hpp"

namespace rescaf {

using call::Locus;

/// A call as the outputs have it.
struct CallRecord : call::FinalCall {
  [[nodiscard]] std::string_view type_name() const;

  std::string id;
  const call::CopyVariant* copies = nullptr;  ///< The change of copy number that it explains.
};

/// The reference's letters, where it was given with them.
class ReferenceBases {
 public:
  /// The store may be null. Both must outlive this.
  ReferenceBases(const SequenceStore* store, const LoadedSites& sites)
      : store_(store), sites_(&sites) {}

  /// Of A, C, G and T, and else N.
  [[nodiscard]] char base(std::size_t contig, Position at) const;
  /// Nothing if the letters are not known.
  [[nodiscard]] std::optional<bool> has_gap(std::size_t contig, Position start, Position end) const;

 private:
  [[nodiscard]] std::optional<std::size_t> record_of(std::size_t contig) const;

  const SequenceStore* store_;
  const LoadedSites* sites_;
};

/// Makes a record of each variant, in the order of the contigs. They have no ids yet.
std::vector<CallRecord> records_of(std::span<const call::JointVariant> variants,
                                   const call::Genome& genome, const ReferenceBases& letters,
                                   const ExcludedRegions& excluded);

/// Gives ids such as DEL7, in the records' order.
void number_records(std::span<CallRecord> records);

/// Makes ids such as DEL_chr3_1234567, which do not depend on the other records of the run.
class PlaceNames {
 public:
  explicit PlaceNames(const SiteCatalog& catalog) : catalog_(&catalog) {}

  std::string next(std::string_view type, const Locus& place);

 private:
  const SiteCatalog* catalog_;
  std::map<std::string, int> uses_;
};

void name_records_by_place(std::span<CallRecord> records, const SiteCatalog& catalog);

}  // namespace rescaf
