// The file is of release 12, which needs no handles or objects, and which the most programs read. It is lines in
// pairs: a group code, and its value. That release has no units, so the header also has the variables of later ones.
#include "export/plotter/dxf.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "export/plotter/planning.hpp"
#include "export/plotter/text.hpp"
#include "plot/marks/pens.hpp"

namespace frond::exporting {
namespace {

/// The group codes.
enum class Dxf {
  type = 0,
  text = 1,
  name = 2,
  description = 3,
  line_type = 6,
  layer = 8,
  variable = 9,
  pattern_length = 40,
  color = 62,
  has_vertices = 66,
  integer = 70,  ///< Flags, a count or a setting.
  alignment = 72,
  dashes = 73,
  comment = 999
};

/// The number of one of the seven colours that all programs show alike. Programs for lasers sort cuts by colour, so
/// the first seven pens never share one: each takes the nearest that is still free.
std::vector<int> dxf_colors(const std::vector<plot::Pen>& pens) {
  constexpr std::array<Color, 7> standard{
      {{255, 0, 0}, {255, 255, 0}, {0, 255, 0}, {0, 255, 255}, {0, 0, 255}, {255, 0, 255}, {0, 0, 0}}};
  std::vector<int> free;
  std::vector<int> numbers;
  for (const plot::Pen& pen : pens) {
    if (free.empty()) free = {1, 2, 3, 4, 5, 6, 7};
    const auto gap = [&](int index) {
      const Color c = standard[index - 1];
      return std::abs(c.red - pen.color.red) + std::abs(c.green - pen.color.green) + std::abs(c.blue - pen.color.blue);
    };
    numbers.push_back(*std::min_element(free.begin(), free.end(), [&](int a, int b) { return gap(a) < gap(b); }));
    std::erase(free, numbers.back());
  }
  return numbers;
}

class DxfWriter {
 public:
  DxfWriter(const plot::Plan& plan, const Options& options, io::Output& out)
      : plan_(plan), decimals_(plot_decimals(options)), text_(out, options) {}

  void write(const Page& page) {
    header();
    tables();
    open_section("ENTITIES");
    comment(page.title);
    comment(page.description);
    for (std::size_t pen = 0; pen < plan_.pens.size(); ++pen) {
      const std::string layer = layer_name(pen);
      const plot::Lines& strokes = plan_.pens[pen].strokes;
      for (plot::Index i = 0; i < strokes.size(); ++i) polyline(strokes[i], layer);
    }
    put(Dxf::type, "ENDSEC");
    put(Dxf::type, "EOF");
    text_.flush();
  }

 private:
  template <typename Value>
  void put(Dxf code, const Value& value) {
    text_.line(fmt::format("{}\n{}", static_cast<int>(code), value));
  }

  void put_point(TickPoint p) {
    text_.put_point("10\n", "\n20\n", p, decimals_);
    text_.line();
  }

  void open_section(std::string_view name) {
    put(Dxf::type, "SECTION");
    put(Dxf::name, name);
  }

  void open_table(std::string_view name, std::size_t entries) {
    put(Dxf::type, "TABLE");
    put(Dxf::name, name);
    put(Dxf::integer, entries);
  }

  /// In ASCII, in lines that old readers can hold. The codes for other characters have only four digits.
  void comment(std::string_view words) {
    constexpr std::size_t full_line = 240;
    constexpr char32_t replacement = 0xFFFD;
    std::string line;
    for (const char32_t code : code_points(printable(words))) {
      if (line.size() >= full_line) put(Dxf::comment, std::exchange(line, {}));
      const bool plain = code <= '~' && code != '\\' && code != '^';
      line += plain ? std::string(1, static_cast<char>(code))
                    : fmt::format("\\U+{:04X}", static_cast<std::uint32_t>(std::min(code, replacement)));
    }
    if (!line.empty()) put(Dxf::comment, line);
  }

  std::string layer_name(std::size_t pen) const {
    return fmt::format("{}_{}", plan_.pens[pen].number, plot::nearest_color_name(plan_.pens[pen].color));
  }

  void header() {
    constexpr int millimetres = 4;
    constexpr int metric = 1;
    open_section("HEADER");
    put(Dxf::variable, "$ACADVER");
    put(Dxf::text, "AC1009");
    put(Dxf::variable, "$INSUNITS");
    put(Dxf::integer, millimetres);
    put(Dxf::variable, "$MEASUREMENT");
    put(Dxf::integer, metric);
    put(Dxf::variable, "$LIMMIN");
    put_point({0, 0});
    put(Dxf::variable, "$LIMMAX");
    put_point(to_ticks(Point{plan_.page.x, plan_.page.y}, ticks_per_unit(decimals_)));
    put(Dxf::type, "ENDSEC");
  }

  void tables() {
    constexpr std::string_view solid = "CONTINUOUS";
    open_section("TABLES");
    open_table("LTYPE", 1);
    put(Dxf::type, "LTYPE");
    put(Dxf::name, solid);
    put(Dxf::integer, 0);
    put(Dxf::description, "Solid line");
    put(Dxf::alignment, int{'A'});  // The only one there is.
    put(Dxf::dashes, 0);
    put(Dxf::pattern_length, 0);
    put(Dxf::type, "ENDTAB");
    open_table("LAYER", plan_.pens.size());
    const std::vector<int> colors = dxf_colors(plan_.pens);
    for (std::size_t pen = 0; pen < colors.size(); ++pen) {
      put(Dxf::type, "LAYER");
      put(Dxf::name, layer_name(pen));
      put(Dxf::integer, 0);
      put(Dxf::color, colors[pen]);
      put(Dxf::line_type, solid);
    }
    put(Dxf::type, "ENDTAB");
    put(Dxf::type, "ENDSEC");
  }

  void polyline(std::span<const Point> line, const std::string& layer) {
    std::vector<TickPoint> points = in_ticks(line, {.d = -1, .f = plan_.page.y}, ticks_per_unit(decimals_));
    const bool closed = points.size() > 3 && points.front() == points.back();
    if (closed) points.pop_back();
    put(Dxf::type, "POLYLINE");
    put(Dxf::layer, layer);
    put(Dxf::has_vertices, 1);
    put_point({0, 0});  // The format asks for it, and uses only its height.
    put(Dxf::integer, closed ? 1 : 0);
    for (const TickPoint p : points) {
      put(Dxf::type, "VERTEX");
      put(Dxf::layer, layer);
      put_point(p);
    }
    put(Dxf::type, "SEQEND");
    put(Dxf::layer, layer);
  }

  const plot::Plan& plan_;
  int decimals_;
  PlotText text_;
};

}  // namespace

void write_dxf(layout::Figure& figure, io::Output& out) {
  const PlotJob job = plot_job(figure, Format::dxf);
  const plot::Plan plan = plan_of(job, figure.options);
  DxfWriter(plan, figure.options, out).write(job.drawing.scene.page);
}

}  // namespace frond::exporting
