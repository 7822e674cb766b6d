// For large arrays that are read at random. Huge pages spare most page faults and TLB misses.
#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <memory>
#include <vector>

namespace gossip {

// Only advice: a refusal costs time and nothing else.
inline void ask_for_huge_pages(void* start, std::size_t bytes) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  if (std::align(kHugePage, kHugePage, start, bytes) != nullptr)
    ::madvise(start, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
}

// Has room for `capacity` cells, which costs nothing until it is used.
template <typename Cell>
std::vector<Cell> huge_vector(std::size_t size, const Cell& value = {}, std::size_t capacity = 0) {
  std::vector<Cell> cells;
  cells.reserve(std::max(size, capacity));
  ask_for_huge_pages(cells.data(), cells.capacity() * sizeof(Cell));
  cells.resize(size, value);
  return cells;
}

template <typename Cell>
void make_zeros(std::vector<Cell>& cells, std::size_t size) {
  if (cells.size() == size) return std::fill(cells.begin(), cells.end(), Cell{});
  cells = huge_vector<Cell>(size);
}

// GCC would drop the calls of a function that does nothing but prefetch.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  __asm__ volatile("");
}

}  // namespace gossip
