#include "cli/targets.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/usage.hpp"

namespace frond::cli {
namespace {

namespace fs = std::filesystem;

std::optional<Format> format_of_extension(const fs::path& path) {
  return path.has_extension() ? format_named(path.extension().string().substr(1)) : std::nullopt;
}

/// Whether it is a stream, whose name is not ours to choose and so need not tell a format.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  const fs::path folder = path.parent_path();
  return path == "-" || fs::is_other(path, ignored) || folder == "/dev" || folder == "/dev/fd" ||
         folder == "/proc/self/fd";
}

Format format_for(const fs::path& path, const Request& request) {
  const std::optional<Format> named = format_of_extension(path);
  if (request.format && (!named || request.outputs.size() <= 1)) return *request.format;
  if (named) return *named;
  if (is_stream(path)) return Format::svg;
  const std::vector<std::string> formats = find_flag("format")->choices();
  const std::string near = path.has_extension() ? nearest(path.extension().string().substr(1), formats) : "";
  refuse(fmt::format("the name {} tells no format that frond writes", quote(path.string())),
         fmt::format("end it in .{}, or give --format {}", near.empty() ? "svg or .pdf" : near, one_of(formats)));
}

void check_target(const Target& target) {
  if (target.format && format_info(*target.format).binary && is_terminal(target)) {
    refuse("this format is binary and would garble the terminal", "give -o FILE, or redirect the output");
  }
}

}  // namespace

bool is_terminal(const Target& target) {
  if (target.path == "-") return output_is_terminal();
  // Other devices are not opened to find out: that resets some plotters, and they take text anyway.
  std::error_code ignored;
  const std::string device = fs::canonical(target.path, ignored).string();
  return device == "/dev/tty" || device.starts_with("/dev/pts/") ||
         (target.path == "/dev/stdout" && output_is_terminal());
}

void check_not_printing_to(const fs::path& input) {
  std::error_code ignored;
  if (!fs::is_regular_file(input, ignored) || !fs::equivalent(input, "/dev/stdout", ignored)) return;
  refuse(fmt::format("standard output goes to {}, which this run reads", quote(input.filename().string())),
         fs::is_empty(input, ignored) ? "the shell empties a file after > before frond starts, so name another file"
                                      : "redirect it to another file");
}

std::vector<Target> targets_of(const Request& request) {
  std::vector<Target> targets;
  for (const std::string& path : request.outputs.empty() ? std::vector<std::string>{"-"} : request.outputs) {
    const auto same = [&](const Target& other) { return other.path == path; };
    if (std::any_of(targets.begin(), targets.end(), same)) continue;
    targets.push_back({path, format_for(path, request)});
    check_target(targets.back());
  }
  const auto as_asked = [&](const Target& target) { return target.format == request.format; };
  if (request.format && std::none_of(targets.begin(), targets.end(), as_asked)) {
    refuse("--format applies to none of these files", "of several files, it is for those whose names tell no format");
  }
  return targets;
}

}  // namespace frond::cli
