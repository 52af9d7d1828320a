#include "io/output/bgzf_blocks.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <htslib/bgzf.h>

#include <fstream>
#include <future>
#include <random>

#include "io/handles.hpp"

namespace rescaf {
namespace {

TEST(BgzfBlocks, HtslibReadsThemBackEvenIfTheyDoNotShrink) {
  std::mt19937 random(1);
  const std::string path = testing::TempDir() + "rescaf_blocks_" + std::to_string(getpid());
  for (const int level : {0, 1, 2, 9}) {
    for (const unsigned letters : {1U, 10U, 256U}) {
      std::string text((2 * BGZF_BLOCK_SIZE) + 1, ' ');
      std::ranges::generate(text, [&] { return static_cast<char>(random() % letters); });
      TextBuffer blocks;
      append_bgzf_blocks(text, level, blocks);
      std::ofstream(path) << blocks.view();
      const Handle<BGZF, bgzf_close> file(bgzf_open(path.c_str(), "r"));
      std::string back(text.size(), ' ');
      EXPECT_EQ(bgzf_compression(file.get()), 2);
      EXPECT_EQ(bgzf_read(file.get(), back.data(), back.size()), std::ssize(text));
      EXPECT_TRUE(back == text) << level << " " << letters;
    }
  }
  unlink(path.c_str());
}

TEST(BgzfBlocks, AreTheSameOnAnyThread) {
  const auto compress = [] {
    std::mt19937_64 random(1);
    TextBuffer blocks;
    for (int block = 0; block < 10'000; ++block) {
      const std::string word = std::to_string(random());
      append_bgzf_blocks(fmt::format("{0}{1}{0}{2:400}", word, word.substr(2), ""), 1, blocks);
    }
    return std::string(blocks.view());
  };
  EXPECT_TRUE(std::async(std::launch::async, compress).get() == compress());
}

}  // namespace
}  // namespace rescaf
