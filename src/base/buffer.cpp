#include "base/buffer.hpp"

#include <sys/mman.h>

#include <memory>

namespace frond {

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  // A block of twice that size holds a whole huge page wherever it starts.
  if (bytes < 2 * huge_page || std::align(huge_page, huge_page, block, bytes) == nullptr) return;
  madvise(block, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace frond
