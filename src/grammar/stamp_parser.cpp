// stamp SYMBOL: SHAPE [size=EXPR] [chance=EXPR] [fill=COLOR]
#include <fmt/format.h>

#include <filesystem>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/words.hpp"
#include "io/decode.hpp"
#include "io/paths.hpp"
#include "io/read.hpp"
#include "shape/stamps.hpp"

namespace frond::grammar {
namespace {

namespace fs = std::filesystem;

Shape read_shape_file(Scanner& in, const std::string& name, const Source& source, const LoadOptions& options) {
  if (!source.folder)
    in.fail("this grammar has no folder to read stamp files from", "load it from a file beside the stamp");
  const fs::path folder = source.folder->empty() ? "." : *source.folder;
  const fs::path path = folder / name;
  if (options.confine_stamps && !io::lies_within(path, folder)) {
    in.fail(fmt::format("the stamp '{}' is outside the grammar's folder", name), "move it beside the grammar");
  }
  if (io::type_of(path) != fs::file_type::regular) {
    in.fail(fmt::format("there is no stamp file '{}'", name), "stamp files are looked for beside the grammar");
  }
  return shapes::read_svg_shape(io::decode_text(io::read_file(path, options.max_file_size), name), name,
                                options.on_message);
}

void read_shape(Scanner& in, Stamp& stamp, const Source& source, const LoadOptions& options) {
  const Site site = in.site();
  if (in.peek() != '"') {
    const std::string name = lower(in.name());
    std::optional<Shape> shape = shapes::builtin_shape(name);
    if (!shape || in.peek() == '.') {
      const std::string known = "use petal, leaf, circle, blossom, or a file name in quotes: \"leaf.svg\"";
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
  if (quoted.starts_with('<')) {
    stamp.shape = shapes::read_svg_shape(quoted, in.statement().place.file, options.on_message);
  } else {
    stamp.shape = read_shape_file(in, quoted, source, options);
    stamp.path = fs::absolute(source.folder.value_or(".") / quoted);
    stamp.file = site;
    stamp.file_size = close + 1;
  }
  in.skip(close + 1);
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
    stamp.fill = read_color(in);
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

}  // namespace frond::grammar
