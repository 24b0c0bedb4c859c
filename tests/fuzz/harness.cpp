#include "harness.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace frond::fuzz {
namespace {

struct Folder {
  std::filesystem::path path;

  Folder() {
    std::string name = (std::filesystem::temp_directory_path() / "frond-fuzz-XXXXXX").string();
    require(mkdtemp(name.data()) != nullptr, "cannot make a folder", name);
    path = name;
  }

  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
};

void format_message(const Message& message) { to_string(message); }

std::string derived_word(const Grammar& grammar) {
  std::ostringstream out;
  expand(grammar, out, small_options());
  return out.str();
}

Grammar converted(const Grammar& grammar) {
  const std::string text = grammar.to_lsys();
  try {
    return parse({.text = text, .folder = put("converted.lsys", "").parent_path()},
                 {.dialect = "lsys", .confine_stamps = true});
  } catch (const Error& error) {
    require(false, error.what(), text);
    throw;
  }
}

}  // namespace

Options small_options() {
  return {.threads = 1,
          .max_segments = 500,
          .max_symbols = 5'000,
          .max_word = 5'000,
          .max_iterations = 40,
          .max_page = 2'000,
          .on_message = format_message};
}

LoadOptions load_options(std::string dialect) {
  return {
      .dialect = std::move(dialect), .confine_stamps = true, .max_file_size = 100'000, .on_message = format_message};
}

std::filesystem::path put(const std::string& name, std::string_view bytes) {
  static const Folder folder;
  std::ofstream(folder.path / name, std::ios::binary) << bytes;
  return folder.path / name;
}

void require(bool holds, std::string_view what, std::string_view evidence) {
  if (holds) return;
  fmt::print(stderr, "finding: {}\n{}\n", what, evidence);
  std::abort();
}

void exercise(const Grammar& grammar, std::size_t variant) {
  const Grammar twin = converted(grammar);
  const std::string word = derived_word(grammar);
  require(derived_word(twin) == word, "the converted grammar derives another word", grammar.to_lsys());

  Options options = small_options();
  info(grammar, options);
  using Flags = std::vector<std::pair<const char*, const char*>>;
  static const std::vector<std::pair<Format, Flags>> outputs{
      {Format::svg, {}},
      {Format::pdf, {}},
      {Format::json, {}},
      {Format::svg, {{"compact", "on"}}},
      {Format::svg, {{"animate", "grow"}}},
      {Format::html, {{"animate", "draw"}, {"compact", "on"}, {"zoom", "2"}}},
      {Format::svgz, {{"detail", "2"}, {"zoom", "3"}}},
      {Format::pdf_path, {{"detail", "20"}}},
      {Format::png, {{"dpi", "4"}}},
      {Format::png, {{"dpi", "3"}, {"zoom", "50"}}},
      {Format::hpgl, {}},
      {Format::svg, {{"outline", "on"}}},
      {Format::dxf, {}},
      {Format::dxf, {{"outline", "on"}, {"zoom", "3"}, {"paper", "red"}}},
      {Format::gcode, {{"zoom", "4"}, {"retrace", "on"}}},
      {Format::svg, {{"plot", "on"}, {"join", "1mm"}, {"show-travel", "on"}}}};
  const auto& [format, flags] = outputs[variant % outputs.size()];
  for (const auto& [name, value] : flags) set_option(options, name, value);
  options.pen_width = 20;
  if (options.outline) options.max_word *= 10;  // Round ends take many points.
  render(grammar, format, options);
}

}  // namespace frond::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    frond::fuzz::take({reinterpret_cast<const char*>(data), size});
  } catch (const frond::Error&) {
    return 0;
  }
  return 0;
}
