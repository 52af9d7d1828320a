#pragma once

#include <cstddef>

namespace rescaf {

/// Huge pages save most page faults and misses of the address cache. Arrays of over 1 MiB have
/// their own, which go back to the system; those of over 64 KiB share some; the rest use `new`.
void* allocate_array(std::size_t bytes);
void free_array(void* array, std::size_t bytes) noexcept;

template <class T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <class Other>
  explicit HugePageAllocator(const HugePageAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_array(count * sizeof(T))); }
  void deallocate(T* array, std::size_t count) noexcept { free_array(array, count * sizeof(T)); }
  bool operator==(const HugePageAllocator&) const = default;
};

}  // namespace rescaf
