#include "export/plotter/gcode.hpp"

#include <fmt/format.h>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "export/plotter/planning.hpp"
#include "export/plotter/text.hpp"
#include "plot/device/machine_code.hpp"

namespace frond::exporting {
namespace {

/// GRBL acts on "!", "?", "~" and bytes past ASCII even inside a comment, and senders give meanings to other marks.
std::string gcode_comment(std::string_view words) {
  constexpr std::u32string_view harmless = U" .,:-_#+='/";
  std::string comment = "; ";
  for (const char32_t c : code_points(words)) {
    const char ascii = c < 128 ? static_cast<char>(c) : '_';
    const bool keep = is_letter(ascii) || is_digit(ascii) || harmless.find(c) != std::u32string_view::npos;
    comment += keep ? ascii : '_';
    if (comment.size() == plot::longest_machine_line) break;
  }
  return comment;
}

class GcodeWriter {
 public:
  GcodeWriter(const plot::Plan& plan, const Options& options, io::Output& out)
      : plan_(plan),
        device_(plan.device),
        on_message_(options.on_message),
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
    if (plan_.waits() && device_.language == plot::Language::grbl && device_.hold.empty()) {
      text_.line(gcode_comment("The motors hold in a pause only if GRBL's setting 1 is 255"));
    }
    if (!plan_.pens.empty()) text_.name_pen(plan_.pens.front());
    start();
    if (plan_.waits()) set_motors(device_.hold);
    for (const plot::Pen& pen : plan_.pens) {
      draw_with(pen);
      // GRBL looks at its idle time when a move ends, so one must follow.
      if (&pen == &plan_.pens.back() && plan_.waits()) set_motors(device_.release);
      go_home();
    }
    text_.commands(device_.end);
    text_.flush();
  }

 private:
  void start() {
    const plot::StartCode start = plot::split_start(device_);
    text_.commands(start.system);
    text_.commands({"G21", "G90"});  // Millimetres, and absolute positions.
    text_.commands(start.still);
    if (start.needs_height) {
      warn(on_message_, {},
           fmt::format("the pen stays down while the 'start' of {} moves, since that then sets the zero of Z",
                       device_.name),
           "set the zero of Z before the first move");
    } else if (!start.moving.empty()) {
      move_pen(device_.pen_up);
    }
    text_.commands(start.moving);
    move_pen(device_.pen_up);
  }

  void set_motors(const plot::MachineCode& code) {
    // GRBL refuses a setting while it moves, and a dwell waits for the last move to end.
    if (!code.empty() && device_.language == plot::Language::grbl) text_.line("G4 P0");
    text_.commands(code);
  }

  void draw_with(const plot::Pen& pen) {
    text_.name_pen(pen);
    text_.line(gcode_comment(plot::with_pen("Pen {pen}: {color} {hex}", text_.pen())));
    if (&pen != &plan_.pens.front()) wait(device_.pen_change);
    for (plot::Index s = 0; s < pen.strokes.size(); ++s) {
      if (pen.pauses_before(s)) {
        go_home();
        text_.line(gcode_comment(plot::with_pen("Refill pen {pen}", text_.pen())));
        wait(device_.pause);
      }
      draw(pen.strokes[s]);
    }
  }

  void wait(const plot::MachineCode& code) {
    text_.commands(code);
    move_pen(device_.pen_up);  // It may have been lowered by hand to set its height.
  }

  void go_home() { travel(to_ticks(Point{device_.origin.x, device_.origin.y}, ticks_per_unit(decimals_))); }

  /// In mm a minute.
  static std::string feed(const plot::Drive& drive) { return " F" + number(drive.speed * 60, 0); }

  void travel(TickPoint to) {
    text_.put_point("G0 X", " Y", to, decimals_);
    text_.line(travel_feed_);
  }

  void move_pen(const plot::MachineCode& code) {
    text_.commands(code);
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
  const MessageHandler& on_message_;
  int decimals_;
  std::string draw_feed_;
  std::string travel_feed_;
  PlotText text_;
};

}  // namespace

void write_gcode_job(const PlotJob& job, const Options& options, io::Output& out) {
  const plot::Plan plan = plan_of(job, options);
  GcodeWriter(plan, options, out).write(job.drawing.scene.page.title);
}

void write_gcode(layout::Figure& figure, io::Output& out) {
  write_gcode_job(plot_job(figure, Format::gcode), figure.options, out);
}

}  // namespace frond::exporting
