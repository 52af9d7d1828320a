#include "io/output/bgzf_blocks.hpp"

#include <htslib/bgzf.h>
#include <isa-l/igzip_lib.h>

#include <new>

namespace rescaf {
namespace {

/// ISA-L is over twice as fast as htslib's lowest level, for 4% more bytes.
bool compress_quickly(std::string_view text, char* block, std::size_t& size) {
  using namespace std::string_view_literals;
  // A gzip header with the extra field BC, whose value follows: the block's size less 1.
  constexpr auto header = "\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0"sv;
  constexpr std::size_t before_data = header.size() + sizeof(std::uint16_t);
  static thread_local Buffer<std::uint8_t> work(ISAL_DEF_LVL1_DEFAULT);
  isal_zstream stream;
  isal_deflate_init(&stream);
  stream.level = 1;
  stream.level_buf = work.data();
  stream.level_buf_size = ISAL_DEF_LVL1_DEFAULT;
  stream.gzip_flag = IGZIP_GZIP_NO_HDR;
  stream.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(text.data()));
  stream.next_out = reinterpret_cast<std::uint8_t*>(block + before_data);
  stream.avail_out = static_cast<std::uint32_t>(size - before_data);
  // At a stream's first byte, ISA-L's fast loop hashes an address, so that two runs could differ.
  // A few bytes flushed ahead take its plain loop.
  stream.avail_in = static_cast<std::uint32_t>(std::min<std::size_t>(text.size(), 16));
  stream.flush = SYNC_FLUSH;
  if (isal_deflate(&stream) != COMP_OK) {
    return false;
  }
  stream.avail_in = static_cast<std::uint32_t>(text.size()) - stream.total_in;
  stream.flush = NO_FLUSH;
  stream.end_of_stream = 1;
  if (isal_deflate(&stream) != COMP_OK || stream.internal_state.state != ZSTATE_END) {
    return false;
  }
  size = before_data + stream.total_out;
  const auto last_byte = static_cast<std::uint16_t>(size - 1);
  std::memcpy(std::ranges::copy(header, block).out, &last_byte, sizeof last_byte);
  return true;
}

}  // namespace

void append_bgzf_blocks(std::string_view text, int level, TextBuffer& out) {
  while (!text.empty()) {
    const std::string_view part = text.substr(0, BGZF_BLOCK_SIZE);
    std::size_t size = BGZF_MAX_BLOCK_SIZE;
    char* const block = out.room(size);
    if ((level != 1 || !compress_quickly(part, block, size)) &&
        bgzf_compress(block, &size, part.data(), part.size(), level) != 0) {
      throw std::bad_alloc();
    }
    out.commit(block + size);
    text.remove_prefix(part.size());
  }
}

}  // namespace rescaf
