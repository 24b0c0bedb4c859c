// stamp SYMBOL: SHAPE [size=EXPR] [chance=EXPR] [fill=COLOR]
// tips: SHAPE [size=EXPR] [chance=EXPR] [fill=COLOR]
// within: SHAPE [size=EXPR] [lift=EXPR]
#include <fmt/format.h>

#include <filesystem>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/color/palette.hpp"
#include "grammar/words.hpp"
#include "io/decode.hpp"
#include "io/paths.hpp"
#include "io/read.hpp"
#include "shape/stamps.hpp"

namespace frond::grammar {
namespace {

namespace fs = std::filesystem;

/// In steps: room for a few hundred twigs.
constexpr double default_region_size = 30;

Shape read_shape_file(Scanner& in, const std::string& name, const std::optional<fs::path>& given,
                      const LoadOptions& options) {
  if (!given) in.fail("this grammar has no folder to read stamp files from", "load it from a file beside the stamp");
  const fs::path folder = given->empty() ? "." : *given;
  const fs::path path = folder / name;
  if (options.confine_stamps && !io::lies_within(path, folder)) {
    in.fail(fmt::format("the stamp '{}' is outside the grammar's folder", name), "move it beside the grammar");
  }
  if (io::type_of(path) != fs::file_type::regular) {
    in.fail(fmt::format("there is no stamp file '{}'", name), in.statement().from_flag
                                                                  ? "name it from the current folder"
                                                                  : "stamp files are looked for beside the grammar");
  }
  return shapes::read_svg_shape(io::decode_text(io::read_file(path, options.max_file_size), name), name,
                                options.on_message);
}

/// Reads the file `name`, which takes the next `size` bytes. A flag names it from the current folder.
void read_file_at(Scanner& in, const std::string& name, std::size_t size, Stamp& stamp, const Source& source,
                  const LoadOptions& options) {
  const std::optional<fs::path> folder = in.statement().from_flag && !options.confine_stamps ? "." : source.folder;
  stamp.shape = read_shape_file(in, name, folder, options);
  stamp.path = fs::absolute(folder.value_or(".") / name);
  stamp.file = in.site();
  stamp.file_size = size;
  in.skip(size);
}

void read_shape(Scanner& in, Stamp& stamp, const Source& source, const LoadOptions& options) {
  const Site site = in.site();
  // A shell takes the quotes off a file name in a flag, and `convert` prints the flag as it came.
  const std::string word(in.rest().substr(0, in.rest().find_first_of(" \t")));
  if (in.statement().type == Statement::Type::setting && in.peek() != '"' && lower(word).ends_with(".svg"))
    return read_file_at(in, word, word.size(), stamp, source, options);
  if (in.peek() != '"') {
    const std::string name = lower(in.name());
    std::optional<Shape> shape = shapes::builtin_shape(name);
    if (!shape || in.peek() == '.') {
      const std::string known = "use petal, leaf, circle, blossom, heart, or a file name in quotes: \"leaf.svg\"";
      in.fail_from(site,
                   in.peek() == '.' ? "a stamp's file name needs quotes" : fmt::format("unknown shape '{}'", name),
                   shape ? known : did_you_mean(name, shapes::builtin_shape_names(), known));
    }
    stamp.shape = std::move(*shape);
    return;
  }
  const std::size_t close = in.rest().find('"', 1);
  if (close == std::string_view::npos) in.fail("this quote is never closed");
  const std::string quoted(in.rest().substr(1, close - 1));
  if (!quoted.starts_with('<')) return read_file_at(in, quoted, close + 1, stamp, source, options);
  stamp.shape = shapes::read_svg_shape(quoted, in.statement().place.file, options.on_message);
  in.skip(close + 1);
}

void read_region_attribute(Scanner& in, Calculator& calculator, Stamp& region) {
  const Site site = in.site();
  const std::string name = lower(in.name());
  if (name.empty()) in.fail_expecting("size= or lift=");
  if (name != "size" && name != "lift") {
    in.fail_from(site, fmt::format("'within' has no '{}'", name),
                 did_you_mean(name, {"size", "lift"}, "it takes size= and lift="));
  }
  in.expect("=");
  const double value = calculator(in);
  constexpr double largest = 1e12;
  if (name == "size" && !(value > 0)) in.fail_from(site, "size must be more than 0");
  if (std::abs(value) > largest) in.fail_from(site, fmt::format("{} must be below {:g}", name, largest));
  (name == "size" ? region.size : region.lift) = value;
}

void read_attribute(Scanner& in, Calculator& calculator, Stamp& stamp) {
  const Site site = in.site();
  const std::string name = lower(in.name());
  if (name.empty()) in.fail_expecting("size=, chance= or fill=");
  if (name != "size" && name != "chance" && name != "fill") {
    in.fail_from(site, fmt::format("a stamp has no '{}'", name),
                 did_you_mean(name, {"size", "chance", "fill"}, "it takes size=, chance= and fill="));
  }
  in.expect("=");
  if (name == "fill") {
    stamp.fill = read_color(in, calculator.constants());
  } else if (name == "size") {
    stamp.size = calculator(in);
  } else {
    stamp.chance = calculator(in);
    if (stamp.chance < 0 || stamp.chance > 1) in.fail_from(site, "chance must be between 0 and 1");
  }
}

}  // namespace

void read_stamp(System& system, std::size_t index, WordReader& words, const Constants& constants, const Source& source,
                const LoadOptions& options) {
  Scanner in(system.statements, index);
  const Site site = in.site();
  const std::uint32_t id = words.symbol(in);
  const std::string name = system.symbols[id].name;
  in.expect(":", "write 'stamp P: petal'; declare a symbol of several letters with 'symbols:'");
  if (const Action action = system.symbols[id].action; action != Action::none) {
    in.fail_from(site,
                 action == Action::stamp ? fmt::format("'{}' is a stamp already", name)
                                         : fmt::format("'{}' already means something to the turtle", name),
                 "give this stamp another symbol");
  }
  Stamp stamp;
  read_shape(in, stamp, source, options);
  Calculator calculator(system.statements, constants, system.settings.seed, "stamp " + name,
                        &system.chained_comparisons);
  for (in.accept(","); !in.done(); in.accept(",")) read_attribute(in, calculator, stamp);
  stamp.hull = hull_of(stamp.shape);
  system.symbols[id].action = Action::stamp;
  system.symbols[id].stamp = static_cast<int>(system.stamps.size());
  system.stamps.push_back(std::move(stamp));
}

std::optional<Stamp> read_shape_setting(System& system, std::size_t index, const Constants& constants,
                                        const Source& source, const LoadOptions& options) {
  Scanner in(system.statements, index);
  if (lower(in.rest()) == "none") return std::nullopt;
  const std::string& name = in.statement().name;
  const bool is_region = name == "within";
  Stamp stamp{.size = is_region ? default_region_size : 1};
  read_shape(in, stamp, source, options);
  Calculator calculator(system.statements, constants, system.settings.seed, name, &system.chained_comparisons);
  for (in.accept(","); !in.done(); in.accept(","))
    (is_region ? read_region_attribute : read_attribute)(in, calculator, stamp);
  stamp.hull = hull_of(stamp.shape);
  return stamp;
}

}  // namespace frond::grammar
