#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "assign/contig_solver.hpp"
#include "jobs/assign/input/inputs.hpp"

namespace rescaf {

/// Consecutive rows that hold all the rows of their contigs, and so can be solved and written
/// alone: one large contig or many small ones where the input is grouped, else up to all of it.
struct Segment {
  std::uint32_t first_contig = 0;
  std::uint32_t end_contig = 0;
  std::uint64_t first_row = 0;
  std::uint64_t end_row = 0;
  bool is_grouped = true;

  /// The segment's part of a block, and how many of the segment's rows come before that part.
  [[nodiscard]] std::pair<std::span<const Row>, std::size_t> rows_in(
      const FragmentBlock& block, std::uint64_t block_first_row) const;
};

std::vector<Segment> find_segments(const FragmentStore& store);

/// What outlasts the segments.
struct Results {
  std::vector<Score> scores;      ///< Per contig of the fragments.
  std::vector<SiteUse> site_use;  ///< Per site of the catalog; empty unless asked for.
};

struct Task {
  Objective objective;
  bool group_by_name = false;
};

class SolvedSegment {
 public:
  /// Segments may be solved at once: each writes its own contigs' results.
  void solve(const Segment& segment, const Inputs& inputs, const Task& task, Results& results);

  [[nodiscard]] const Segment& segment() const { return segment_; }

  /// For a position numbered within the segment, in input order.
  [[nodiscard]] SiteIndex choice(std::size_t position) const {
    return choices_[segment_.is_grouped ? position : slots_[position]];
  }

 private:
  void gather(const Inputs& inputs, bool with_molecules);

  Segment segment_;
  std::vector<std::size_t> bounds_;  ///< Of each contig's slots.
  Buffer<std::uint32_t> slots_;      ///< Per position, where it lies once grouped by contig.
  Buffer<Position> positions_;
  Buffer<std::int64_t> molecules_;
  Buffer<SiteIndex> choices_;
};

}  // namespace rescaf
