#include "io/paths.hpp"

#include <algorithm>
#include <system_error>

namespace frond::io {

namespace fs = std::filesystem;

fs::file_type type_of(const fs::path& path) {
  std::error_code ignored;
  return fs::status(path, ignored).type();
}

std::optional<fs::path> regular_file_behind(const fs::path& path) {
  std::error_code failed;
  fs::path real = fs::canonical(path, failed);
  if (failed || !fs::is_regular_file(real, failed)) return std::nullopt;
  return real;
}

bool is_same_regular_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  return fs::is_regular_file(a, ignored) && fs::equivalent(a, b, ignored);
}

bool lies_within(const fs::path& path, const fs::path& folder) {
  std::error_code path_error;
  std::error_code folder_error;
  const fs::path real = fs::weakly_canonical(path, path_error);
  const fs::path root = fs::canonical(folder, folder_error);
  return !path_error && !folder_error &&
         std::mismatch(root.begin(), root.end(), real.begin(), real.end()).first == root.end();
}

}  // namespace frond::io
