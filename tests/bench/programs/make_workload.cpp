// Prints seeded, simulated input for speed.py.
#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "workload.hpp"

namespace {

using rescaf::Position;

class Printer {
 public:
  Printer() = default;
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  ~Printer() { flush(); }

  void row(std::size_t contig, Position position) {
    fmt::format_to(std::back_inserter(text_), FMT_COMPILE("chr{}\t{}\t{}\n"), contig, position,
                   position + 1);
    if (text_.size() > (1U << 20)) {
      flush();
    }
  }

 private:
  void flush() {
    static_cast<void>(std::fwrite(text_.data(), 1, text_.size(), stdout));
    text_.clear();
  }

  fmt::memory_buffer text_;
};

void print_genome(std::size_t contigs, std::size_t bases) {
  std::mt19937_64 random(1);
  for (std::size_t contig = 1; contig <= contigs; ++contig) {
    fmt::print(">chr{}\n", contig);
    for (std::size_t done = 0; done < bases; done += 60) {
      // Soft-masked stretches, as in a real assembly.
      const std::string_view letters = done / 600 % 2 == 0 ? "ACGT" : "acgt";
      std::string line(std::min<std::size_t>(60, bases - done), 'N');
      std::ranges::generate(line, [&] { return letters[random() % 4]; });
      fmt::print("{}\n", line);
    }
  }
}

void print_rows(const std::string& kind, std::size_t contigs, std::size_t sites,
                std::size_t fragments) {
  // In the order of their names, which the peers need.
  std::vector<std::size_t> numbers(contigs);
  std::iota(numbers.begin(), numbers.end(), 1);
  std::ranges::sort(numbers, {}, [](std::size_t number) { return std::to_string(number); });
  Printer printer;
  std::vector<std::pair<std::size_t, Position>> to_shuffle;
  for (const std::size_t contig : numbers) {
    const rescaf::Workload workload(static_cast<unsigned>(contig), sites,
                                    kind == "sites" ? 0 : fragments);
    for (const Position position : kind == "sites" ? workload.sites : workload.fragments) {
      if (kind == "shuffled") {
        to_shuffle.emplace_back(contig, position);
      } else if (kind == "piled") {
        printer.row(contig, workload.sites[workload.sites.size() / 2]);
      } else {
        printer.row(contig, kind == "left" ? position * rescaf::Workload::margin /
                                                 (2 * workload.fragments.back())
                                           : position);
      }
    }
  }
  std::ranges::shuffle(to_shuffle, std::mt19937_64(1));
  for (const auto& [contig, position] : to_shuffle) {
    printer.row(contig, position);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.at(0) == "genome") {
    print_genome(std::stoul(arguments.at(1)), std::stoul(arguments.at(2)));
  } else {
    print_rows(arguments.at(0), std::stoul(arguments.at(1)), std::stoul(arguments.at(2)),
               std::stoul(arguments.at(3)));
  }
  return std::fflush(stdout) != 0 || std::ferror(stdout) != 0 ? 1 : 0;
} catch (const std::exception&) {
  static_cast<void>(
      std::fputs("usage: make_workload sites|sorted|shuffled|piled|left CONTIGS SITES FRAGMENTS\n"
                 "       make_workload genome CONTIGS BASES\n",
                 stderr));
  return 2;
}
