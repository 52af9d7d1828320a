#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "formats/fragment.hpp"
#include "io/text_input.hpp"
#include "rescaf/maps.hpp"

namespace rescaf {

struct FragmentBatch {
  TextChunk chunk;
  FragmentBlock block;
  std::shared_ptr<void> unparsed;  ///< In place of the chunk, for a format that is not text.
};

using ContigLengths = std::vector<std::pair<std::string, Position>>;

using ContigSupport = std::vector<std::pair<std::string, std::vector<LabelSupport>>>;

/// What is known of a contig of the reference.
struct KnownContig {
  std::span<const Position> sites;
  std::optional<Position> length;
};

using FindContig = std::function<std::optional<KnownContig>(std::string_view name)>;

/// One input format. `read` does what must happen in order, and `parse` the rest, on any thread;
/// between them they fill the batch's block, which arrives empty.
class FragmentSource {
 public:
  FragmentSource() = default;
  FragmentSource(const FragmentSource&) = delete;
  FragmentSource& operator=(const FragmentSource&) = delete;
  virtual ~FragmentSource() = default;

  /// For a format whose rows depend on the sites; called before `read`.
  virtual void use_reference(const FindContig& /*find*/) {}

  /// The label channel of the rows, for a format that has one.
  [[nodiscard]] virtual std::optional<std::int64_t> channel() const { return std::nullopt; }

  /// The motif that the file says its rows are of, or empty.
  [[nodiscard]] virtual std::string motif() const { return {}; }

  /// Whether contigs are known by map ids, which only their lengths can show to be mixed up.
  [[nodiscard]] virtual bool names_maps() const { return false; }

  /// False at the end.
  virtual bool read(FragmentBatch& batch) = 0;
  virtual void parse(FragmentBatch& /*batch*/) const {}
  /// After all is read and parsed.
  virtual void finish() {}

  [[nodiscard]] virtual const std::string& name() const = 0;
  [[nodiscard]] virtual double share_read() const = 0;

  /// What the file says of itself, known once it has been read.
  [[nodiscard]] virtual ContigLengths contig_lengths() const { return {}; }
  [[nodiscard]] virtual std::vector<std::string> circular_contigs() const { return {}; }
  [[nodiscard]] virtual ContigSupport support() const { return {}; }
  [[nodiscard]] virtual std::vector<std::string> extra_column_names() const { return {}; }
};

}  // namespace rescaf
