#include "export/plotter/gcode.hpp"

#include <fmt/format.h>

#include "base/color.hpp"
#include "base/text.hpp"
#include "export/plotter/planning.hpp"
#include "export/plotter/text.hpp"
#include "plot/marks/pens.hpp"

namespace frond::exporting {
namespace {

/// GRBL acts on "!", "?", "~" and bytes past ASCII even inside a comment, and senders give meanings to other marks.
std::string gcode_comment(std::string_view words) {
  constexpr std::size_t longest_line = 79;  // GRBL's line buffer has 80 bytes.
  constexpr std::u32string_view harmless = U" .,:-_#+='/";
  std::string comment = "; ";
  for (const char32_t c : code_points(words)) {
    const char ascii = c < 128 ? static_cast<char>(c) : '_';
    const bool keep = is_letter(ascii) || is_digit(ascii) || harmless.find(c) != std::u32string_view::npos;
    comment += keep ? ascii : '_';
    if (comment.size() == longest_line) break;
  }
  return comment;
}

class GcodeWriter {
 public:
  GcodeWriter(const plot::Plan& plan, const Options& options, io::Output& out)
      : plan_(plan),
        device_(plan.device),
        decimals_(plot_decimals(options)),
        draw_feed_(feed(device_.draw)),
        // GRBL makes G0 at its own top speed. Marlin makes it at the last feed given.
        travel_feed_(device_.language == plot::Language::marlin ? feed(device_.travel) : ""),
        text_(out, options) {}

  void write(std::string_view title) {
    if (!title.empty()) text_.line(gcode_comment(fmt::format("Title: {}", title)));
    text_.line(gcode_comment(fmt::format("Device: {}", device_.name)));
    text_.line(gcode_comment(fmt::format("Page: {} x {} mm{}", number(plan_.page.x, 1), number(plan_.page.y, 1),
                                         plan_.mounting.turned ? ", with its top to the left" : "")));
    text_.lines({"G21", "G90"});  // Millimetres, and absolute positions.
    text_.lines(device_.start);
    move_pen(device_.pen_up);
    for (std::size_t i = 0; i < plan_.pens.size(); ++i) {
      const plot::Pen& pen = plan_.pens[i];
      text_.line(
          gcode_comment(fmt::format("Pen {}: {} {}", i + 1, plot::nearest_color_name(pen.color), to_hex(pen.color))));
      if (i > 0) {
        text_.lines(device_.pen_change);
        move_pen(device_.pen_up);  // It may have been lowered by hand to set the new pen's height.
      }
      for (plot::Index s = 0; s < pen.strokes.size(); ++s) draw(pen.strokes[s]);
      travel({0, 0});
    }
    text_.lines(device_.end);
    text_.flush();
  }

 private:
  /// In mm a minute.
  static std::string feed(const plot::Drive& drive) { return " F" + number(drive.speed * 60, 0); }

  void travel(TickPoint to) {
    text_.put_point("G0 X", " Y", to, decimals_);
    text_.line(travel_feed_);
  }

  void move_pen(const plot::MachineCode& code) {
    text_.lines(code);
    if (device_.dwell <= 0) return;
    const bool in_milliseconds = device_.language == plot::Language::marlin;
    text_.put("G4 P");
    text_.line(in_milliseconds ? number(device_.dwell * 1000, 0) : number(device_.dwell, 3));
  }

  void draw(std::span<const Point> stroke) {
    const std::vector<TickPoint> points = in_ticks(stroke, plan_.mounting.to_machine, ticks_per_unit(decimals_));
    travel(points.front());
    move_pen(device_.pen_down);
    for (std::size_t i = 1; i < points.size(); ++i) {
      text_.put_point("G1 X", " Y", points[i], decimals_);
      // The travel or the pen's own move may have changed the feed.
      if (i == 1) text_.put(draw_feed_);
      text_.line();
    }
    move_pen(device_.pen_up);
  }

  const plot::Plan& plan_;
  const plot::Device& device_;
  int decimals_;
  std::string draw_feed_;
  std::string travel_feed_;
  PlotText text_;
};

}  // namespace

void write_gcode_drawing(const layout::Drawing& drawing, const Options& options, io::Output& out) {
  const plot::Plan plan = plan_for_machine(drawing, Format::gcode, "grbl-z", options);
  GcodeWriter(plan, options, out).write(drawing.scene.page.title);
}

void write_gcode(layout::Figure& figure, io::Output& out) {
  write_gcode_drawing(drawing_for_pen(figure), figure.options, out);
}

}  // namespace frond::exporting
