#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

// The output, opened by programs that people use.
#include <sstream>

#include "support/grammars.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

/// The means of the colour channels in blocks of 4 by 4 pixels of a PPM file. Renderers smooth edges differently.
std::vector<double> blocks_of(const std::string& ppm) {
  std::istringstream in(ppm);
  std::string magic;
  std::size_t width = 0;
  std::size_t height = 0;
  int white = 0;
  in >> magic >> width >> height >> white;
  const std::string_view pixels = std::string_view(ppm).substr(static_cast<std::size_t>(in.tellg()) + 1);
  std::vector<double> blocks(width / 4 * (height / 4) * 3);
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    blocks.at((i / 3 / width / 4 * (width / 4) + i / 3 % width / 4) * 3 + i % 3) +=
        static_cast<unsigned char>(pixels[i]) / 16.0;
  }
  return blocks;
}

/// A PDF of one page, 60 pt square, with this content.
std::string pdf_around(const std::string& content) {
  return fmt::format(
      "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj\n"
      "3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 60 60]/Contents 4 0 R>> endobj\n"
      "4 0 obj <</Length {}>> stream\n{}\nendstream endobj\ntrailer <</Root 1 0 R>>\n",
      content.size(), content);
}

/// Draws the grammar as SVG and as PDF, and expects librsvg and poppler to show the same.
void expect_same_pixels(const std::string& text) {
  SCOPED_TRACE(text);
  const Scratch scratch;
  write_all(lsys("page: 300x200; " + text), {{scratch / "a.svgz"}, {scratch / "a.pdf"}});
  const Ran ran = scratch.run(
      "qpdf --check a.pdf && pdftoppm -r 192 -singlefile a.pdf pdf && rsvg-convert -f pdf a.svgz -o b.pdf && pdftoppm "
      "-r 192 -singlefile b.pdf svg");
  ASSERT_EQ(ran.status, 0) << ran.err;
  EXPECT_EQ(ran.err, "");
  const std::vector<double> pdf = blocks_of(slurp(scratch / "pdf.ppm"));
  const std::vector<double> svg = blocks_of(slurp(scratch / "svg.ppm"));
  ASSERT_EQ(pdf.size(), svg.size());
  double ink = 0;
  double difference = 0;
  for (std::size_t i = 0; i < pdf.size(); ++i) {
    ink += std::abs(svg[i] - svg[i % 3]);
    difference += std::abs(pdf[i] - svg[i]);
  }
  EXPECT_GT(ink, 1000);
  EXPECT_LT(difference, 0.03 * ink);
}

TEST(Readers, ShowTheSamePictureInSvgAndPdf) {
  expect_same_pixels("axiom: F; angle: 22.5; iterations: 3; F -> FF-[-F+F+F]+[+F-F-F]");
  expect_same_pixels(
      "axiom: A(1); iterations: 7; angle: 30; background: #fed; palette: brown, green; color-by: depth; A(l) -> "
      "!(l/5)F(l)[+A(l*0.7)][-A(l*0.6)]");
  expect_same_pixels(
      "axiom: F[+P][-P]F{F+F+F}; angle: 50; stroke-width: 4; stroke: #00808080; fill: #ff000040; stamp P: blossom");
  expect_same_pixels("axiom: F(0); stroke-width: 80");
  expect_same_pixels(
      R"(axiom: P; stamp P: "<svg><path fill='red' fill-rule='evenodd' stroke='blue' d='M0 0h9v9h-9zM3 3h3v3h-3z'/></svg>")");
}

TEST(Readers, TakeAPdfOfManyStreams) {
  expect_same_pixels("axiom: FX; angle: 90; iterations: 16; X -> X+YF+; Y -> -FX-Y");
}

TEST(Readers, SeeOnePageOfTheRightSize) {
  const Scratch scratch;
  write(lsys("axiom: F; page: a4"), scratch / "a4.pdf");
  EXPECT_THAT(scratch.run("pdfinfo a4.pdf").out,
              testing::AllOf(testing::ContainsRegex("Pages: +1\n"), HasSubstr("(A4)")));
  EXPECT_THAT(slurp(scratch / "a4.pdf"), HasSubstr("/FlateDecode"));
  EXPECT_THAT(render(lsys("axiom: F; page: 1000x50cm"), Format::pdf),
              HasSubstr("/MediaBox [0 0 14173.228 708.661] /UserUnit 2"));
}

TEST(Readers, TakeBarePathsPastedIntoAnotherPdf) {
  const Grammar grammar = lsys("page: 80x80; angle: 90; stroke: red; stamp P: leaf; axiom: F+FP");
  const std::string content = render(grammar, Format::pdf_path);
  const Scratch scratch;
  write(grammar, scratch / "whole.pdf");
  scratch.put("host.pdf", pdf_around(content));
  ASSERT_EQ(scratch.run("pdftoppm -singlefile host.pdf host && pdftoppm -singlefile whole.pdf whole").status, 0);
  EXPECT_TRUE(slurp(scratch / "host.ppm") == slurp(scratch / "whole.ppm"));
  EXPECT_THAT(slurp(scratch / "host.ppm"), HasSubstr(std::string("\xff\0\0", 3)));
}

// libxml2 refuses a file of over 10 MB if its attributes are long.
TEST(Readers, LibrsvgOpensALargeSvg) {
  const Scratch scratch;
  write(lsys("axiom: F; angle: 60; iterations: 10; F -> F+F--F+F"), scratch / "big.svg", {.precision = 6});
  EXPECT_GT(std::filesystem::file_size(scratch / "big.svg"), 12'000'000);
  const Ran ran = scratch.run("rsvg-convert -w 100 big.svg -o big.png");
  EXPECT_EQ(ran.status, 0) << ran.err;
}

TEST(Readers, LxmlTakesEveryKindOfLargeSvg) {
  const Scratch scratch;
  const Grammar bush = lsys("axiom: F; angle: 22.5; iterations: 7; F -> FF-[-F+F+F]+[+F-F-F]");
  write(bush, scratch / "flat.svg");
  write(lsys("axiom: F; angle: 60; iterations: 10; F -> F+F--F+F; Q -> {"), scratch / "tight.svg",
        {.precision = 7, .compact = true});
  EXPECT_GT(std::filesystem::file_size(scratch / "tight.svg"), 10'000'000);
  const Ran ran = scratch.run(
      "for f in *.svg; do $(PATH=/usr/bin:$PATH command -v python3) -c 'import sys, lxml.etree as e; f = sys.argv[1]; "
      "e.fromstring(open(f, \"rb\").read()); e.parse(f)' $f || exit; done");
  EXPECT_EQ(ran.status, 0) << ran.err;
}

TEST(Readers, SeeNothingOfAZoomPastItsPage) {
  const Grammar grammar = lsys("page: 40x40; stroke-width: 9; stamp P: circle; axiom: FP+FP+F");
  const std::string content = "1 0 0 1 15 15 cm\n" + render(grammar, Format::pdf_path, {.zoom = 3, .center = {1, 1}});
  const Scratch scratch;
  scratch.put("host.pdf", pdf_around(content));
  // In a page, the element may be wider than its picture.
  const std::string element = render(grammar, Format::svg, {.zoom = 3, .center = {1, 1}, .inline_svg = true});
  scratch.put("host.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='80' height='80'><svg y='20' height='40'" +
                              element.substr(4) + "</svg>");
  ASSERT_EQ(scratch.run("rsvg-convert -f pdf host.svg -o page.pdf").status, 0);
  for (const std::string name : {"host", "page"}) {
    ASSERT_EQ(scratch.run("pdftoppm -r 96 -singlefile " + name + ".pdf shot").status, 0);
    const std::vector<double> blocks = blocks_of(slurp(scratch / "shot.ppm"));
    std::array<double, 2> ink{};
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      const std::size_t x = i / 3 % 20;
      const std::size_t y = i / 3 / 20;
      ink.at(x >= 4 && x <= 15 && y >= 4 && y <= 15 ? 1 : 0) += 255 - blocks[i];
    }
    EXPECT_EQ(ink[0], 0) << name;
    EXPECT_GT(ink[1], 1000) << name;
  }
}

}  // namespace
}  // namespace frond::test
