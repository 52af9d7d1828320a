#include "io/output/bucket_spool.hpp"

namespace rescaf {

void BucketSpool::add(std::uint64_t bucket, std::string_view bytes) {
  buckets_[bucket].waiting += bytes;
  waiting_bytes_ += bytes.size();
  if (waiting_bytes_ > memory_bytes_) {
    flush();
  }
}

void BucketSpool::flush() {
  for (auto& [number, bucket] : buckets_) {
    if (!bucket.waiting.empty()) {
      bucket.extents.push_back(spool_.append(bucket.waiting));
      std::string().swap(bucket.waiting);
    }
  }
  waiting_bytes_ = 0;
}

std::vector<std::uint64_t> BucketSpool::buckets() const {
  std::vector<std::uint64_t> numbers;
  numbers.reserve(buckets_.size());
  for (const auto& [number, bucket] : buckets_) {
    numbers.push_back(number);
  }
  return numbers;
}

std::string BucketSpool::read(std::uint64_t bucket) const {
  std::string bytes;
  if (const auto found = buckets_.find(bucket); found != buckets_.end()) {
    TextBuffer piece;
    for (const Spool::Extent& extent : found->second.extents) {
      spool_.read(extent, piece);
      bytes += piece.view();
    }
    bytes += found->second.waiting;
  }
  return bytes;
}

}  // namespace rescaf
