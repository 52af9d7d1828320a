#include "scaffold/align/sections.hpp"

#include <algorithm>
#include <utility>

namespace rescaf {
namespace {

class SectionBuilder {
 public:
  SectionBuilder(const AlignedContig& contig, const BreakFinder& break_finder,
                 std::span<const BreakBlame> blames)
      : break_finder_(&break_finder),
        blames_(blames),
        length_(static_cast<Position>(contig.length)),
        sections_{{{}, {0, length_}, std::nullopt}} {}

  void add(const ContigAlignment& alignment) {
    const ContigAlignment& last = sections_.back().alignment;
    if (last.pairs.empty()) {
      end_if_contradicted(alignment, Side::head);
    } else if (break_finder_->continues(last, alignment)) {
      append_alignment(sections_.back().alignment, alignment);
      return;
    } else if (break_finder_->changes_maps(last, alignment)) {
      end_section(break_finder_->find_break(last, alignment), false);
    } else {
      break_between(ContigAlignment(last), alignment);
    }
    sections_.back().alignment = alignment;
  }

  std::vector<ContigSection> finish() {
    if (sections_.back().has_place()) {
      end_if_contradicted(ContigAlignment(sections_.back().alignment), Side::tail);
    }
    return std::move(sections_);
  }

 private:
  [[nodiscard]] Blame blame_for(const ContigBreak& contig_break) const {
    const auto found = std::ranges::find_if(blames_, [&](const BreakBlame& blamed) {
      return blamed.interval.start <= contig_break.cut.end &&
             contig_break.cut.start <= blamed.interval.end;
    });
    return found == blames_.end() ? Blame::contig : found->blame;
  }

  void end_section(const ContigBreak& contig_break, bool is_break) {
    ContigSection& section = sections_.back();
    const Position cut =
        std::min(std::max(contig_break.cut.start, section.bases.start + 1), length_ - 1);
    section.bases.end = cut;
    section.break_after = is_break ? std::optional(contig_break.interval) : std::nullopt;
    section.blame = blame_for(contig_break);
    section.n_after = std::max<Position>(contig_break.cut.end - cut, 0);
    sections_.push_back({{}, {cut, length_}, std::nullopt});
  }

  void end_if_contradicted(const ContigAlignment& alignment, Side side) {
    const std::optional<ContigBreak> contig_break = break_finder_->contradiction(alignment, side);
    if (contig_break && blame_for(*contig_break) != Blame::nobody &&
        blame_for(*contig_break) != Blame::map) {
      end_section(*contig_break, true);
    }
  }

  void break_between(const ContigAlignment& first, const ContigAlignment& second) {
    const ContigBreak after_first = break_finder_->find_break(first, Side::tail);
    const ContigBreak before_second = break_finder_->find_break(second, Side::head);
    const bool first_leaves = break_finder_->leaves_map(first, Side::tail);
    const bool second_leaves = break_finder_->leaves_map(second, Side::head);
    if (!break_finder_->are_apart(first, second) ||
        after_first.cut.end >= before_second.cut.start) {
      end_section(break_finder_->find_break(first, second), true);
      return;
    }
    if (!first_leaves) {
      end_section(after_first, true);
    }
    if (!second_leaves) {
      end_section(before_second, true);
    }
  }

  const BreakFinder* break_finder_;
  std::span<const BreakBlame> blames_;
  Position length_;
  std::vector<ContigSection> sections_;
};

}  // namespace

void append_alignment(ContigAlignment& alignment, const ContigAlignment& next) {
  alignment.pairs.insert(alignment.pairs.end(), next.pairs.begin(), next.pairs.end());
  alignment.evidence += next.evidence;
  alignment.confidence = std::max(alignment.confidence, next.confidence);
}

std::vector<ContigSection> sections_of(const AlignedContig& contig, const BreakFinder& break_finder,
                                       std::span<const BreakBlame> blames) {
  SectionBuilder sections(contig, break_finder, blames);
  for (const ContigAlignment& alignment : contig.alignments) {
    sections.add(alignment);
  }
  return sections.finish();
}

}  // namespace rescaf
