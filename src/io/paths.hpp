// Questions to the file system. None throws: a path that cannot be examined gets the answer no.
#pragma once

#include <filesystem>
#include <optional>

namespace frond::io {

/// What `path` leads to, with links followed.
std::filesystem::file_type type_of(const std::filesystem::path& path);

/// The absolute path, free of links, of the regular file that `path` leads to now.
std::optional<std::filesystem::path> regular_file_behind(const std::filesystem::path& path);

/// Whether both lead to one regular file. It compares device and inode, which no spelling and no link can hide.
bool is_same_regular_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// Whether `path` is in `folder` or below it, once links and `..` are resolved.
bool lies_within(const std::filesystem::path& path, const std::filesystem::path& folder);

}  // namespace frond::io
