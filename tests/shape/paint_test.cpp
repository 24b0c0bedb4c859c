#include "base/color.hpp"
#include "shape/stamp_checks.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

std::string square_with(const std::string& attributes) { return "<rect width='4' height='4' " + attributes + "/>"; }

TEST(StampPaint, NoFillOrCurrentColorIsTheTurtles) {
  EXPECT_FALSE(read_stamp(square_with("")).shape.parts.at(0).color);
  EXPECT_FALSE(read_stamp("<g fill='red'>" + square_with("fill='currentColor'") + "</g>").shape.parts.at(0).color);
  EXPECT_EQ(read_stamp("<g fill='red'>" + square_with("") + "</g>").shape.parts.at(0).color, parse_color("red"));
}

TEST(StampPaint, FollowsTheCascade) {
  const std::string css =
      "<style>/* .a{fill:pink} */ #i{fill:gold} .a,.b{fill:blue} .c{fill:lime} rect{fill:gray}</style>";
  for (const auto& [attributes, color] : std::vector<std::pair<std::string, std::string>>{
           {"fill='red'", "gray"},
           {"class='b'", "blue"},
           {"class='c a'", "lime"},
           {"class='c' id='i'", "gold"},
           {"id='i' style='stroke:none; fill : teal !important'", "teal"}}) {
    expect_same_stamp(css + square_with(attributes), square_with("fill='" + color + "'"));
  }
}

TEST(StampPaint, OpacitiesMultiplyAndStrokesLieOverFills) {
  const std::string square = square_with("fill-rule='evenodd' fill-opacity='50%' stroke='red'");
  const Shape shape = read_stamp("<g opacity='0.5'>" + square + "</g>").shape;
  ASSERT_EQ(shape.parts.size(), 2U);
  EXPECT_TRUE(shape.parts[0].paint == Style::Paint::fill_even_odd && shape.parts[0].opacity == 0.25);
  EXPECT_TRUE(shape.parts[1].paint == Style::Paint::stroke && shape.parts[1].opacity == 0.5);
  EXPECT_EQ(read_stamp("<g paint-order='stroke'>" + square + "</g>").shape.parts.at(0).paint, Style::Paint::stroke);
}

TEST(StampPaint, WhatIsHiddenIsLeftOutInSilence) {
  expect_same_stamp(square_with("") +
                        "<g style='display:none'><text>x</text><circle r='9'/></g>"
                        "<circle r='9' visibility='hidden'/><circle r='9' fill='none'/>"
                        "<circle r='9' opacity='0'/><clipPath><circle r='9'/></clipPath>",
                    square_with(""));
}

TEST(StampPaint, AGradientBecomesItsAverage) {
  const ReadStamp read = read_stamp(
      "<linearGradient id='stops'><stop stop-color='#204060'/><stop style='stop-color:#406080'/></linearGradient>"
      "<linearGradient id='Sky' href='#stops'/>" +
      square_with("fill='url(#Sky)'"));
  EXPECT_EQ(read.shape.parts.at(0).color, parse_color("#305070"));
  ASSERT_EQ(read.messages.size(), 1U);
  EXPECT_THAT(read.messages[0].text, HasSubstr("<linearGradient> '#Sky'"));
}

TEST(StampWarnings, NameWhatCannotBeUsedAndItsPlace) {
  for (const auto& [element, name] : std::vector<std::pair<std::string, std::string>>{
           {"<text>a</text>", "<text>"},
           {"<image href='a.png'/>", "<image>"},
           {"<g clip-path='url(#c)'/>", "clip-path"},
           {"<g style='filter:url(#f)'/>", "filter"},
           {"<g mask='url(#m)'/>", "mask"},
           {"<g stroke-dasharray='1 2'/>", "stroke-dasharray"},
           {"<g fill='blurple'/>", "'blurple'"},
           {"<g transform='spin(3)'/>", "'spin(3)'"},
           {"<style>g > rect{fill:red}</style>", "'g > rect'"},
           {"<use href='other.svg#a'/>", "'other.svg#a'"},
           {"<use id='me' href='#me'/>", "from inside it"},
           {"<path d='M0 0L1 1L2 nan'/>", "'L2 nan'"},
           {"<circle r='wide'/>", "'wide'"},
           {"<circle r='1e200' transform='scale(1e200)'/>", "too large"}}) {
    const ReadStamp read = read_stamp(square_with("") + "\n\n  " + element);
    ASSERT_EQ(read.messages.size(), 1U) << element;
    EXPECT_THAT(to_string(read.messages[0]), testing::StartsWith("s.svg:3:3: warning: "));
    EXPECT_THAT(read.messages[0].text, HasSubstr(name));
  }
}

TEST(StampWarnings, AreNotRepeatedAndDoNotFlood) {
  EXPECT_EQ(read_stamp(square_with("") + "<text id='t'/><use href='#t'/><use href='#t'/>").messages.size(), 1U);
  std::string many = square_with("");
  for (int i = 0; i < 500; ++i) many += "<text/>";
  EXPECT_EQ(read_stamp(many).messages.size(), 21U);
}

std::string stamp_error(const std::string& text) {
  try {
    read_stamp_file(text);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(StampErrors, SayWhatIsWrong) {
  EXPECT_THAT(stamp_error("<svg>\n<g></svg>"), testing::AllOf(HasSubstr("s.svg:2:"), HasSubstr("not well-formed")));
  EXPECT_THAT(stamp_error(""), HasSubstr("not well-formed"));
  EXPECT_THAT(stamp_error("<html/>"), HasSubstr("not SVG"));
  EXPECT_THAT(stamp_error("<svg><text>a</text></svg>"), HasSubstr("nothing to draw"));
}

TEST(StampErrors, BoundNestingAndGrowth) {
  std::string deep = "<svg>";
  for (int i = 0; i < 50'000; ++i) deep += "<g>";
  for (int i = 0; i < 50'000; ++i) deep += "</g>";
  EXPECT_THAT(stamp_error(deep + "</svg>"), HasSubstr("nested over 100 deep"));

  std::string doubling;
  for (int i = 1; i <= 40; ++i) {
    const std::string use = "<use href='#g" + std::to_string(i - 1) + "'/>";
    doubling.append("<g id='g").append(std::to_string(i)).append("'>").append(use).append(use).append("</g>");
  }
  EXPECT_THAT(stamp_error("<svg><g id='g0'/>" + doubling + "</svg>"), HasSubstr("too many elements"));
  EXPECT_THAT(stamp_error("<svg><circle id='g0' r='1'/>" + doubling + "</svg>"), HasSubstr("over 100,000 lines"));
}

}  // namespace
}  // namespace frond::test
