#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "support/grammars.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

const std::vector<std::string> large{"axiom: FX; angle: 90; iterations: 18; X -> X+YF+; Y -> -FX-Y",
                                     "axiom: F; angle: 25; iterations: 9; F -> F[+F]F[-F]F : 1; F -> F[+F]F : 1"};

TEST(Library, ErrorsCarryTheirKindAndPlace) {
  try {
    lsys("axiom: F; F -> F(oops)");
    FAIL();
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), Error::Kind::input);
    EXPECT_EQ(error.message().place.line, 2);
    EXPECT_EQ(error.message().place.column, 8);
    EXPECT_EQ(error.message().text, "unknown name 'oops'");
  }
  EXPECT_THAT(error_from([] { load("snowflak"); }), HasSubstr("did you mean 'snowflake'?"));
}

TEST(Library, ProgressRisesToTheEndOnAllThreads) {
  for (const std::string& text : large) {
    std::vector<double> shares;
    render(lsys(text), Format::svg, {.threads = 3, .on_progress = [&](double share) { shares.push_back(share); }});
    ASSERT_GT(shares.size(), 5);
    EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
    EXPECT_NEAR(shares.back(), 1, 1e-9);
  }
}

TEST(Library, CancellingStopsAllThreadsAndKeepsTheOldFiles) {
  for (const std::string& text : large) {
    const Scratch scratch;
    scratch.put("a.svg", "old");
    std::atomic<bool> cancel = false;
    const Options options{.threads = 3, .on_progress = [&](double share) { cancel = share > 0.8; }, .cancel = &cancel};
    EXPECT_THAT(error_from([&] {
                  write_all(lsys(text), {{scratch / "a.svg"}, {scratch / "b.pdf"}}, options);
                }),
                HasSubstr("cancelled"));
    EXPECT_EQ(scratch.run("ls -A; cat a.svg").out, "a.svg\nold");
  }
}

TEST(Library, WhatASinkThrowsComesOutOfAllThreads) {
  struct Impatient final : Sink {
    int batches = 0;
    void add(const Batch& /*batch*/) override {
      if (++batches == 3) throw std::range_error("enough");
    }
    void end() override { ADD_FAILURE(); }
  } sink;
  EXPECT_THROW(draw(lsys(large[0]), sink, {.threads = 4}), std::range_error);
  EXPECT_EQ(sink.batches, 3);
}

TEST(Library, DrawingAlsoMeasuresTheWholeFigure) {
  Picture picture;
  const Info drawn = draw(lsys("axiom: FF; page: 100x100"), picture, {.zoom = 4});
  EXPECT_EQ(drawn.segments.digits, "2");
  EXPECT_EQ(drawn.page.value().drawing.ymin, 10.5);
  EXPECT_EQ(picture.page.drawing.ymin, 50 - 4 * 39.5);
}

TEST(Library, DrawingAPlotAlsoGivesItsCost) {
  const Grammar grammar = lsys("angle: 90; axiom: F+fF");
  Picture picture;
  EXPECT_FALSE(draw(grammar, picture).plot);
  const PlotCost cost = draw(grammar, picture, {.plot = true}).plot.value().total;
  EXPECT_EQ(cost.strokes, 2U);
  EXPECT_EQ(cost.seconds, info(grammar, {.plot = true}).plot.value().total.seconds);
}

TEST(Library, AStreamThatFailsIsAnError) {
  std::ostringstream out;
  out.setstate(std::ios::badbit);
  EXPECT_THROW(expand(lsys("axiom: F"), out), Error);
}

TEST(Library, StampFilesStayBesideAnUntrustedGrammar) {
  const Scratch scratch;
  scratch.put("dot.svg", "<svg><circle r='1'/></svg>");
  const std::string path = scratch.put("art/a.lsys", "axiom: P\nstamp P: \"../dot.svg\"").string();
  EXPECT_EQ(picture_of(load(path)).lines.size(), 1);
  EXPECT_THAT(error_from([&] { load(path, {.confine_stamps = true}); }), HasSubstr("outside the grammar's folder"));
}

TEST(Options, AreSetByNameAndChecked) {
  Options options;
  set_option(options, "detail", "0.75pt");
  set_option(options, "center", "0.1, 1");
  set_option(options, "max-segments", "1e9");
  EXPECT_EQ(options.detail, 1);
  EXPECT_EQ(options.center, (Point{0.1, 1}));
  EXPECT_EQ(options.max_segments, 1'000'000'000);
  EXPECT_THAT(error_from([&] { set_option(options, "zoom", "-1"); }), HasSubstr("--zoom must be"));
  EXPECT_EQ(options.zoom, 1);
  EXPECT_THAT(error_from([&] { set_option(options, "zom", "2"); }), HasSubstr("did you mean 'zoom'?"));
  EXPECT_THAT(error_of("axiom: F", {.precision = 40}), HasSubstr("--precision must be"));
}

TEST(Options, TheTableStatesTheRealDefaults) {
  const auto values = [](const Options& o) {
    return std::tuple(o.zoom, o.center.x, o.center.y, o.compact, o.inline_svg, o.source, o.duration, o.plot,
                      static_cast<float>(o.pen_width), o.passes, o.retrace, o.show_travel, o.max_segments,
                      o.max_symbols, o.max_word, o.max_iterations, o.max_page, o.dpi, o.max_pixels);
  };
  Options options;
  for (const Setting& setting : option_settings()) {
    if (!setting.fallback.empty()) set_option(options, setting.name, setting.fallback);
  }
  EXPECT_EQ(values(options), values(Options()));
}

}  // namespace
}  // namespace frond::test
