#include "support/memory/huge_pages.hpp"

#include <sys/mman.h>

#include <array>
#include <bit>
#include <cstdint>
#include <mutex>
#include <new>
#include <utility>

namespace rescaf {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

bool is_on_huge_pages([[maybe_unused]] std::size_t bytes) {
#ifdef __SANITIZE_ADDRESS__
  return false;  // the sanitizer guards only what comes from `new`
#else
  return bytes > huge_page / 32;
#endif
}

std::size_t in_whole_pages(std::size_t bytes) {
  return (bytes + huge_page - 1) / huge_page * huge_page;
}

void* map_pages(std::size_t bytes) {
  const std::size_t size = in_whole_pages(bytes);
  void* const mapped =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) {
    throw std::bad_alloc();
  }
  // One page more was mapped so that an aligned stretch can be cut out of it.
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t before = in_whole_pages(address) - address;
  char* const array = static_cast<char*>(mapped) + before;
  munmap(mapped, before);
  munmap(array + size, huge_page - before);
  madvise(array, size, MADV_HUGEPAGE);
  return array;
}

/// Arrays that share huge pages, in sizes that are powers of two. Freed ones wait to be used again.
class SharedPages {
 public:
  void* take(std::size_t bytes) {
    const std::scoped_lock lock(mutex_);
    std::size_t size = std::bit_ceil(bytes);
    while (size < huge_page && first_free(size) == nullptr) {
      size *= 2;
    }
    void* const array = size == huge_page ? map_pages(size)
                                          : std::exchange(first_free(size), first_free(size)->next);
    while ((size /= 2) >= bytes) {
      add_free(static_cast<char*>(array) + size, size);
    }
    return array;
  }

  void give_back(void* array, std::size_t bytes) {
    const std::scoped_lock lock(mutex_);
    add_free(array, std::bit_ceil(bytes));
  }

 private:
  struct Free {
    Free* next;
  };

  Free*& first_free(std::size_t size) {
    return free_.at(static_cast<std::size_t>(std::countr_zero(size)));
  }
  void add_free(void* array, std::size_t size) {
    first_free(size) = new (array) Free{first_free(size)};
  }

  std::mutex mutex_;
  std::array<Free*, std::countr_zero(huge_page)> free_{};
};

constinit SharedPages shared_pages;

}  // namespace

void* allocate_array(std::size_t bytes) {
  if (!is_on_huge_pages(bytes)) {
    return ::operator new(bytes);
  }
  return bytes > huge_page / 2 ? map_pages(bytes) : shared_pages.take(bytes);
}

void free_array(void* array, std::size_t bytes) noexcept {
  if (!is_on_huge_pages(bytes)) {
    ::operator delete(array);
  } else if (bytes > huge_page / 2) {
    munmap(array, in_whole_pages(bytes));
  } else {
    shared_pages.give_back(array, bytes);
  }
}

}  // namespace rescaf
