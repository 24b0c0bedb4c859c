// A program written against release 1.0, which uses every public declaration. It may be added to, but never changed.
#include <gtest/gtest.h>

#include <frond/error.hpp>
#include <frond/frond.hpp>
#include <frond/grammar.hpp>
#include <frond/options.hpp>
#include <frond/render.hpp>
#include <frond/sink.hpp>
#include <sstream>

#include "support/system.hpp"

// Outside the library's namespace, as a user's program is.
namespace program {
namespace {

constexpr const char* corner = "let side = 2 in 1..5\nangle: 90\niterations: 1\naxiom: A\nA -> F(side)+F";

frond::Grammar corner_grammar() { return frond::parse(frond::Source{corner, "corner.lsys", std::nullopt}); }

TEST(Program, ReportsErrors) {
  const frond::Place place{.file = "a.lsys", .line = 2, .column = 3, .text = "F -> ["};
  const frond::Message message{.level = frond::Message::Level::error, .place = place, .text = "why", .fix = "how"};
  const frond::Error error(frond::Error::Kind::input, message);
  const std::runtime_error& base = error;
  EXPECT_EQ(base.what(), frond::to_string(error.message()));
  EXPECT_TRUE(frond::to_string(message).starts_with("a.lsys:2:3: error: why"));
  EXPECT_EQ(error.kind(), frond::Error::Kind::input);
  EXPECT_EQ(frond::nearest("angel", {"axiom", "angle"}), "angle");
}

TEST(Program, SeesTheSameEnumerators) {
  const auto counts_up = [](auto... values) {
    int next = 0;
    return ((static_cast<int>(values) == next++) && ...);
  };
  using Level = frond::Message::Level;
  using Kind = frond::Error::Kind;
  using Type = frond::Setting::Type;
  using Paint = frond::Style::Paint;
  using frond::Animation;
  using frond::Format;
  EXPECT_TRUE(counts_up(Level::note, Level::warning, Level::error));
  EXPECT_TRUE(counts_up(Kind::input, Kind::usage, Kind::limit, Kind::io, Kind::cancelled));
  EXPECT_TRUE(counts_up(Type::text, Type::number, Type::integer, Type::length, Type::color, Type::choice, Type::flag));
  EXPECT_TRUE(counts_up(Paint::stroke, Paint::fill, Paint::fill_even_odd));
  EXPECT_TRUE(counts_up(Animation::none, Animation::draw, Animation::grow));
  EXPECT_TRUE(counts_up(Format::svg, Format::svgz, Format::pdf, Format::pdf_path, Format::html, Format::json,
                        Format::hpgl, Format::gcode));
}

TEST(Program, LoadsGrammars) {
  const frond::MessageHandler handler = [](const frond::Message& message) { ADD_FAILURE() << message.text; };
  const frond::LoadOptions options{.settings = {{"iterations", "2"}},
                                   .parameters = {{"side", "3"}},
                                   .rules = {"A -> F(side)A"},
                                   .dialect = "lsys",
                                   .entry = "",
                                   .confine_stamps = true,
                                   .max_file_size = 1000,
                                   .on_message = handler};
  const frond::Grammar grammar = frond::parse({.text = corner, .name = "corner", .folder = "."}, options);
  EXPECT_EQ(grammar.setting("iterations"), "2");
  const frond::Parameter& side = grammar.parameters().at(0);
  EXPECT_EQ(std::tuple(side.name, side.value, side.range), std::tuple("side", 3, std::optional(std::pair(1.0, 5.0))));
  std::ostringstream word;
  frond::expand(frond::parse({grammar.to_lsys()}), word);
  EXPECT_EQ(word.str(), "F(3)F(3)A");

  const frond::Source bush = frond::read("bush");
  EXPECT_EQ(frond::read("bush", frond::LoadOptions{}).name, "bush");
  EXPECT_EQ(frond::load("bush").to_lsys(), frond::parse(bush).to_lsys());
  EXPECT_EQ(frond::load("bush", {.settings = {{"angle", "30"}}}).setting("angle"), "30");
  const std::vector<frond::Entry> builtins = frond::builtins();
  EXPECT_TRUE(std::any_of(builtins.begin(), builtins.end(), [&](const frond::Entry& entry) {
    return entry.name == "bush" && !entry.description.empty() && entry.text == bush.text;
  }));
  EXPECT_EQ(frond::entries({"Twig {\n Angle 6\n Axiom F\n F=F+F\n}\n"}).at(0).name, "Twig");
}

TEST(Program, SetsOptions) {
  const std::atomic<bool> stop = false;
  double progress = 0;
  frond::Options options{.threads = 1,
                         .precision = 3,
                         .merge = true,
                         .detail = 0,
                         .zoom = 1,
                         .center = frond::Point{0.5, 0.5},
                         .compact = false,
                         .inline_svg = false,
                         .source = true,
                         .animate = frond::Animation::none,
                         .duration = 4,
                         .plot = false,
                         .device = "",
                         .pen_width = 1,
                         .passes = true,
                         .hatch = std::nullopt,
                         .retrace = false,
                         .join = 0,
                         .show_travel = false,
                         .max_segments = 100,
                         .max_symbols = 1000,
                         .max_word = 1000,
                         .max_iterations = 10,
                         .max_page = 2000,
                         .on_message = {},
                         .on_progress = [&](double share) { progress = share; },
                         .cancel = &stop};
  frond::set_option(options, "zoom", "2");
  EXPECT_EQ(options.zoom, 2);
  EXPECT_FALSE(frond::render(corner_grammar(), frond::Format::svg, options).empty());
  EXPECT_EQ(progress, 1);
  for (const std::span<const frond::Setting> table : {frond::grammar_settings(), frond::option_settings()}) {
    const frond::Setting& first = table.front();
    const frond::Setting copy{first.name, first.type, first.value, first.fallback, first.help, first.group};
    EXPECT_FALSE(copy.name.empty() || copy.help.empty() || copy.group.empty());
  }
}

TEST(Program, Measures) {
  const frond::Info info = frond::info(corner_grammar(), {.plot = true});
  const frond::Count segments = info.segments;
  EXPECT_EQ(std::tuple(info.iterations, info.symbols.value, segments.digits), std::tuple(1, 3, "2"));
  const frond::Bounds bounds = info.bounds.value();
  EXPECT_EQ(std::tuple(bounds.xmin, bounds.ymin, bounds.xmax, bounds.ymax), std::tuple(-1, 0, 0, 2));
  EXPECT_GT(info.page.value().height, 0);
  const frond::PlotInfo& plot = info.plot.value();
  const frond::PenInfo& pen = plot.pens.at(0);
  const frond::PlotCost cost = pen.cost;
  EXPECT_EQ(std::tuple(plot.device, pen.number, pen.color), std::tuple("axidraw", 1, frond::Color{0, 0, 0, 255}));
  EXPECT_EQ(std::tuple(cost.strokes, cost.travel_mm, cost.ink_mm), std::tuple(1U, 0, plot.total.ink_mm));
  EXPECT_GT(plot.turtle_order.seconds, 0);
  EXPECT_FALSE(frond::info(corner_grammar()).plot);
  EXPECT_TRUE(frond::version().starts_with("1."));
}

TEST(Program, DrawsToASink) {
  struct Recorder : frond::Sink {
    std::string calls;

    void begin(const frond::Page& page) override {
      EXPECT_EQ(std::tuple(page.title, page.description, page.height), std::tuple("corner", "", 800));
      EXPECT_TRUE(!page.background && page.drawing.xmax < page.width);
      calls += "begin ";
    }
    void add(const frond::Batch& batch) override {
      const frond::Path& path = batch.paths[0];
      const frond::Style& style = batch.styles[path.style];
      EXPECT_EQ(std::tuple(path.count, path.closed, path.ring), std::tuple(3U, false, false));
      EXPECT_EQ(std::tuple(style.paint, style.width), std::tuple(frond::Style::Paint::stroke, 1));
      EXPECT_EQ(style.color.red + style.color.green + style.color.blue + style.color.alpha, 255);
      const frond::Point start = batch.points[path.first];
      EXPECT_TRUE(start != batch.points[1] && start.x == batch.points[1].x && start.y > batch.points[1].y);
      calls += "add ";
    }
    void end() override { calls += "end"; }
  } recorder;
  EXPECT_EQ(frond::draw(corner_grammar(), recorder).segments.value, 2);
  EXPECT_EQ(recorder.calls, "begin add end");

  struct Least : frond::Sink {
    std::size_t points = 0;
    void add(const frond::Batch& batch) override { points += batch.points.size(); }
  } least;
  frond::draw(corner_grammar(), least, frond::Options{});
  EXPECT_EQ(least.points, 3U);
}

TEST(Program, WritesFiles) {
  const frond::test::Scratch scratch;
  const frond::Grammar grammar = corner_grammar();
  EXPECT_EQ(frond::format_named("plt"), frond::Format::hpgl);
  EXPECT_FALSE(frond::preview(grammar, 20, 10).empty());
  EXPECT_EQ(frond::preview(grammar, 20, 10), frond::preview(grammar, 20, 10, frond::Options{}));
  frond::write(grammar, scratch / "a.svg");
  frond::write(grammar, scratch / "b.json", frond::Options{});
  frond::write_all(grammar, {frond::Target{.path = scratch / "c", .format = frond::Format::pdf}});
  frond::write_all(grammar, {{scratch / "d.gcode"}}, frond::Options{});
  const frond::Sheet sheet{
      .title = "Corners", .cells = {frond::Cell{.grammar = grammar, .label = "one"}}, .columns = 1};
  frond::write_sheet(sheet, {{scratch / "e.svg"}});
  frond::write_sheet(sheet, {{scratch / "f.pdf"}}, frond::Options{});
  EXPECT_EQ(frond::test::slurp(scratch / "a.svg"), frond::render(grammar, frond::Format::svg));
  EXPECT_EQ(frond::test::slurp(scratch / "c"), frond::render(grammar, frond::Format::pdf));
  for (const char* name : {"b.json", "d.gcode", "e.svg", "f.pdf"})
    EXPECT_FALSE(frond::test::slurp(scratch / name).empty());
}

}  // namespace
}  // namespace program
