// Compact and animated files against the flat one.
#include <gmock/gmock.h>

#include "support/svg_marks.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

struct Sample {
  std::string text;
  bool repeats;
};

const std::string dragon_rules = "angle: 90\naxiom: FX\nX -> X+YF+\nY -> -FX-Y\niterations: 12\n";
const std::string flowering_rules =
    "angle: 25\nstamp P: blossom size=2 fill=#e86a92\nstamp L: leaf\naxiom: A\nA -> FF[+AL]F[-A]AP\niterations: 4\n";

const std::vector<Sample> samples{
    {bush_rules + "iterations: 4", true},
    {bush_rules + "iterations: 4\nbranch-scale: 0.8\npage: a4\nheading: 17", true},
    {bush_rules + "iterations: 4\npalette: red green blue\ncolor-by: depth", true},
    {dragon_rules, true},
    {dragon_rules + "palette: red green blue\ncolor-by: order", true},
    {"angle: 60\naxiom: F\nF -> ~F+F--F+F~\niterations: 6", true},
    {"angle: 60\npalette: red blue\naxiom: F\nF -> F+'F--F'+F\niterations: 6", true},
    {"angle: 20\nstroke-width: 5\naxiom: F\nF -> FF[!+FF][!-FF]F\niterations: 4", true},
    {flowering_rules, true},
    {flowering_rules + "angle-jitter: 9\nstep-jitter: 0.3", true},
    {bush_rules + "iterations: 3\nangle-jitter: 5", false},
    {bush_rules + "iterations: 3\nstroke: #00000080", false},
    {"angle: 30\npalette: red blue\ncamera: 30, 20\naxiom: A\nA -> F'[&A]////[&A]////[&A]\niterations: 4", false},
    {"angle: 60\nfill: gold\naxiom: A\nA -> {F+F+F}[+A][--A]\niterations: 4", false},
    {"axiom: A(100)\nA(l) -> !(l/10)F(l)[+(30)A(l*0.75)][-(20)A(l*0.7)]\niterations: 7", false},
    {"angle: 90\naxiom: {f+f+f}", false},
    {"angle: 90\naxiom: !(0.1)F+F{+f+f}", false},
    {"axiom: F", false},
    {"axiom: F(0)", false},
    {"angle: 90\naxiom: F+F+F+F\nbackground: navy\npage: 20x20\nmargin: 1", false},
};

TEST(Compact, IsTheFlatPictureWithinAThousandthOfThePageAndNoLarger) {
  for (const Sample& sample : samples) {
    SCOPED_TRACE(sample.text);
    const Grammar grammar = grammar_from(sample.text);
    const std::string flat = render(grammar, Format::svg);
    const std::string compact = render(grammar, Format::svg, {.compact = true});
    const SvgPicture picture = read_picture(compact);
    EXPECT_EQ(strays(read_picture(flat), picture, picture.side / 1000), 0);
    EXPECT_LE(compact.size(), flat.size());
    EXPECT_EQ(picture.uses > 0, sample.repeats);
  }
}

TEST(Compact, IsHeldToAComparisonThatSeesSmallChanges) {
  const auto picture = [](const std::string& more) {
    return read_picture(render(grammar_from(bush_rules + "iterations: 2\n" + more), Format::svg));
  };
  for (const std::string change : {"heading: 90.3", "stroke: red", "stroke-width: 1.1"})
    EXPECT_GT(strays(picture(""), picture(change), 0.8), 0) << change;
}

TEST(Compact, KeepsZoomsAndDetail) {
  const Grammar grammar = grammar_from(bush_rules + "iterations: 4");
  for (Options options : {Options{.zoom = 5}, Options{.detail = 20}}) {
    const SvgPicture flat = read_picture(render(grammar, Format::svg, options));
    options.compact = true;
    EXPECT_EQ(strays(flat, read_picture(render(grammar, Format::svg, options)), 0.8), 0);
  }
}

TEST(Compact, MeetsTheByteTargetsWithFewAndShallowCopies) {
  for (const auto& [iterations, bytes] : {std::pair("5", 3700), std::pair("6", 9999)}) {
    const std::string svg = render(load("bush", {{{"iterations", iterations}}}), Format::svg, {.compact = true});
    EXPECT_LE(svg.size(), bytes);
    EXPECT_THAT(svg, HasSubstr("<metadata>"));
    const SvgPicture picture = read_picture(svg);
    EXPECT_LE(picture.uses, 600);
    EXPECT_LE(picture.nesting, 3);
  }
}

TEST(Compact, KeepsTheLimitOnSegments) {
  const Grammar grammar = grammar_from(bush_rules + "iterations: 12");
  EXPECT_THAT(error_of([&] { render(grammar, Format::svg, {.compact = true}); }), HasSubstr("--max-segments"));
}

TEST(Compact, DoesNotDependOnThreads) {
  const Grammar grammar = grammar_from(bush_rules + "iterations: 5\nangle-jitter: 3");
  EXPECT_EQ(render(grammar, Format::svg, {.threads = 1, .compact = true}),
            render(grammar, Format::svg, {.threads = 3, .compact = true}));
}

TEST(Animation, StandsStillAsTheFlatPicture) {
  for (const Sample& sample : samples) {
    SCOPED_TRACE(sample.text);
    const Grammar grammar = grammar_from(sample.text);
    const SvgPicture flat = read_picture(render(grammar, Format::svg));
    EXPECT_EQ(strays(flat, read_picture(render(grammar, Format::svg, {.animate = Animation::draw})), 0.03), 0);
    EXPECT_EQ(strays(flat, read_picture(render(grammar, Format::svg, {.animate = Animation::grow})), 0.03), 0);
  }
}

TEST(Animation, MovesFewElementsHoweverLargeTheDrawing) {
  for (const Animation animation : {Animation::draw, Animation::grow}) {
    const std::string svg = render(grammar_from(bush_rules + "iterations: 5"), Format::svg, {.animate = animation});
    std::size_t cues = 0;
    for (std::size_t at = svg.find("--t:"); at != std::string::npos; at = svg.find("--t:", at + 1)) ++cues;
    EXPECT_THAT(cues, AllOf(testing::Gt(50), testing::Lt(1000)));
  }
}

TEST(StillRenderer, PaintsCompactAndAnimatedFilesAsTheFlatOne) {
  const Scratch folder;
  const auto pixels = [&](const Grammar& grammar, const Options& options) {
    write(grammar, folder / "a.svg", options);
    const Ran ran = folder.run(
        "rsvg-convert -b white -f pdf a.svg | pdftocairo -tiff -tiffcompression none -scale-to 400 -singlefile - a && "
        "cat a.tif");
    EXPECT_EQ(ran.err, "");
    return ran.out;
  };
  // Wide lines in several colours show a wrong order of painting.
  const Grammar grammar = grammar_from(flowering_rules + "stroke-width: 8\npalette: brown green teal\ncolor-by: depth");
  const std::string flat = pixels(grammar, {});
  ASSERT_GT(flat.size(), 100'000);
  for (const Options& options : {Options{.compact = true}, Options{.animate = Animation::draw},
                                 Options{.compact = true, .animate = Animation::grow}}) {
    const std::string other = pixels(grammar, options);
    ASSERT_EQ(other.size(), flat.size());
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < flat.size(); ++i)
      wrong += std::abs(static_cast<unsigned char>(flat[i]) - static_cast<unsigned char>(other[i])) > 80 ? 1 : 0;
    EXPECT_LT(wrong, flat.size() / 5000);
  }
}

TEST(Inline, IsABareLabelledElementInThePagesColour) {
  const std::string svg =
      render(grammar_from("title: A \"<b>\"\nangle: 90\naxiom: {F+F+F}"), Format::svg, {.inline_svg = true});
  EXPECT_THAT(svg, AllOf(testing::StartsWith("<svg "), HasSubstr(R"(role="img" aria-label="A &quot;&lt;b&gt;&quot;")"),
                         HasSubstr(R"(fill="currentColor")"), HasSubstr(R"(stroke="currentColor")"),
                         Not(HasSubstr(" height=")), Not(HasSubstr("metadata"))));
  EXPECT_THAT(render(grammar_from("stroke: black\naxiom: F"), Format::svg, {.inline_svg = true}),
              Not(HasSubstr("currentColor")));
}

TEST(WebOptions, NeverFailInSilence) {
  const Scratch folder;
  const std::vector<std::tuple<std::string, int, std::string>> cases{
      {"--compact --plot -o a.svg", 2, "does not go with a plan for a pen"},
      {"--inline --device axidraw -o a.svg", 2, "does not go with a plan for a pen"},
      {"--animate draw -o a.pdf", 2, "--animate applies only to SVG and HTML"},
      {"--duration 9 -o a.svg", 0, "--duration has no effect"}};
  for (const auto& [flags, status, words] : cases) {
    const Ran ran = folder.run("frond bush -n 1 " + flags);
    EXPECT_EQ(ran.status, status) << flags;
    EXPECT_THAT(ran.err, HasSubstr(words));
  }
  const Ran both = folder.run("frond bush --compact -o b.svg -o b.pdf && grep -c '<use' b.svg && qpdf --check b.pdf");
  EXPECT_EQ(both.status, 0);
  EXPECT_EQ(both.err, "");
}

}  // namespace
}  // namespace frond::test
