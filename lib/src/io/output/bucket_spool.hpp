#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/output/spool.hpp"

namespace rescaf {

/// Collects bytes in numbered buckets, in any order, so that each bucket can be read whole later.
class BucketSpool {
 public:
  /// It holds up to twice `memory_bytes`, and the rest waits on disk.
  BucketSpool(std::string directory, std::size_t memory_bytes)
      : spool_(std::move(directory), memory_bytes), memory_bytes_(memory_bytes) {}

  void add(std::uint64_t bucket, std::string_view bytes);

  /// The numbers of the buckets that have any bytes, ascending.
  [[nodiscard]] std::vector<std::uint64_t> buckets() const;
  /// A bucket's bytes, in the order in which they were added. Threads may read at once, while none
  /// adds.
  [[nodiscard]] std::string read(std::uint64_t bucket) const;

 private:
  struct Bucket {
    std::vector<Spool::Extent> extents;
    std::string waiting;
  };

  void flush();

  Spool spool_;
  std::size_t memory_bytes_;
  std::map<std::uint64_t, Bucket> buckets_;
  std::size_t waiting_bytes_ = 0;
};

/// Appends the bytes of a plain value, and takes them back.
template <class Value>
void put_value(const Value& value, std::string& out) {
  out.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <class Value>
Value take_value(std::string_view& bytes) {
  Value value{};
  bytes.copy(reinterpret_cast<char*>(&value), sizeof value);
  bytes.remove_prefix(sizeof value);
  return value;
}

}  // namespace rescaf
