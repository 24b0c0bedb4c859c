// What CSS can do to a stamp is either honoured or warned of.
#include "shape/stamp_checks.hpp"

namespace frond::test {
namespace {

/// A triangle with attributes, beside a square that pins the scale and the origin.
std::string triangle_with(const std::string& attributes) {
  return "<rect width='4' height='4'/><path d='M10 20H40V30Z' " + attributes + "/>";
}

TEST(StampCss, TransformsAreThoseOfTheAttribute) {
  for (const auto& [style, attribute] : std::vector<std::pair<std::string, std::string>>{
           {"transform:rotate(90deg)", "rotate(90)"},
           {"TRANSFORM: RotateZ(-.25turn) /* a; b */ translateX(1in)", "rotate(-90) translate(96)"},
           {"transform:translate(10%, 2px)scale(200%, 3) skewX(50grad)", "translate(10 2) scale(2 3) skewX(45)"},
           {"transform:skew(45deg, 0) matrix(1,2,3,4,5,6)", "skewX(45) matrix(1 2 3 4 5 6)"},
           {"scale:2 3; transform:skewY(9deg); rotate:z 30deg; translate:5px",
            "translate(5) rotate(30) scale(2 3) skewY(9)"},
           {"rotate:30deg; transform-origin:center", "rotate(30 50 50)"},
           {"rotate:30deg; transform-origin:bottom 7px", ""},
           {"rotate:30deg; transform-origin:bottom left", "rotate(30 0 100)"},
           {"rotate:30deg; transform-box:fill-box", "rotate(30 10 20)"},
           {"rotate:30deg; transform-box:fill-box; transform-origin:right", "rotate(30 40 25)"},
           {"translate:50% 100%; transform-box:fill-box", "translate(15 10)"}}) {
    const std::string styled = triangle_with("style='" + style + "'");
    if (attribute.empty()) {
      EXPECT_EQ(read_stamp(styled).messages.size(), 1U) << style;
    } else {
      expect_same_stamp(styled, triangle_with("transform='" + attribute + "'"));
    }
  }
  expect_same_stamp(triangle_with("transform='scale(2)' style='transform:none'"), triangle_with(""));
  expect_same_stamp(triangle_with("transform='rotate(9)' transform-origin='3 4'"),
                    triangle_with("transform='rotate(9 3 4)'"));
  expect_same_stamp("<circle r='1'/><g style='scale:2;transform-box:fill-box;transform-origin:center'>" +
                        triangle_with("transform='translate(20)'") + "</g>",
                    "<circle r='1'/><g transform='translate(-30 -15) scale(2)'>" +
                        triangle_with("transform='translate(20)'") + "</g>");
}

TEST(StampCss, ImportantOutranksTheRest) {
  for (const auto& [css, style] : std::vector<std::pair<std::string, std::string>>{
           {".a{fill:red !important}", "fill:green"},
           {"path{fill:red ! IMPORTANT} #i{fill:green}", ""},
           {".a{fill:red!important; fill:green} .a{fill:blue}", ""},
           {"#i{fill:red!important} .a{fill:green!important}", ""},
           {"#i{fill:green!important}", "fill:red!important;fill:blue"},
           {"path{color:red}", "fill:currentColor"},
           {".a{fill:oklch(62.8% 0.2577 29.23)}", "font-family:\"a;fill:blue\"; -inkscape-stroke:none"}}) {
    expect_same_stamp("<style>" + css + "</style>" + triangle_with("id='i' class='b\ta' style='" + style + "'"),
                      triangle_with("fill='red'"));
  }
}

TEST(StampCss, KeywordsOfEveryProperty) {
  const auto in_red = [](const std::string& style) {
    return "<g fill='red'>" + triangle_with("fill='blue' opacity='.5' style='" + style + "'") + "</g>";
  };
  expect_same_stamp(in_red("fill:unset"), in_red("fill:red"));
  expect_same_stamp(in_red("fill:INHERIT"), in_red("fill:red"));
  expect_same_stamp(in_red("fill:initial;opacity:initial"), in_red("fill:black;opacity:1"));
}

TEST(StampCss, WhatIsNotHonouredIsNamed) {
  const std::string stroked = "<path d='M0 0H40V30' fill='none' stroke='red' stroke-width='4' ";
  for (const auto& [body, name] : std::vector<std::pair<std::string, std::string>>{
           {"<g style='transform:rotate(90)'/>", "'rotate(90)'"},
           {"<g style='transform:rotateX(9deg)'/>", "'rotateX(9deg)'"},
           {"<g style='rotate:x 9deg'/>", "'x 9deg'"},
           {"<g style='transform-box:stroke-box'/>", "'stroke-box'"},
           {"<g style='fill:var(--leaf)'/>", "'var(--leaf)'"},
           {"<g style='opacity:inherit'/>", "'inherit'"},
           {"<g vector-effect='non-rotation'/>", "'non-rotation'"},
           {"<circle r='1' style='r:9px'/>", "property 'r'"},
           {"<g style='offset-path:ray(9deg)'/>", "'offset-path'"},
           {"<style>g{animation:spin 1s}</style>", "'animation'"},
           {"<style>@import 'a.css';</style>", "@import"},
           {"<style media='print'>g{fill:red}</style>", "'print'"},
           {"<circle r='1'><set attributeName='r' to='9'/></circle>", "<set>"},
           {"<g><animateTransform/></g>", "<animateTransform>"},
           {"<g systemLanguage='fr'/>", "systemLanguage"},
           {"<g font-size='3'><circle r='1em'/></g>", "font-size"},
           {"<svg width='5' height='5'><circle r='3'/></svg>", "not clipped"},
           {"<svg viewBox='0 0 1'/>", "viewBox"},
           {"<g opacity='.5'><circle r='2'/><circle r='3'/></g>", "overlap"},
           {stroked + "stroke-linejoin='round'/>", "drawn round"},
           {stroked + "stroke-linecap='round'/>", "drawn round"}}) {
    const ReadStamp read = read_stamp(triangle_with("") + body);
    ASSERT_EQ(read.messages.size(), 1U) << body;
    EXPECT_THAT(read.messages[0].text, testing::HasSubstr(name));
  }
  EXPECT_EQ(read_stamp_file("<?xml-stylesheet href='a.css'?><svg><circle r='1'/></svg>").messages.size(), 1U);
}

TEST(StampCss, WhatChangesNothingIsSilent) {
  const ReadStamp read = read_stamp_file(
      "<svg style='width:100%;background:none;font:9px serif'><circle r='9' stroke='red' style='cursor:help'/>"
      "<svg width='5' height='5'><rect width='5' height='5'/></svg>"
      "<g opacity='.5'><circle r='1'/><circle cx='5' r='1'/></g></svg>");
  for (const Message& message : read.messages) ADD_FAILURE() << to_string(message);
}

}  // namespace
}  // namespace frond::test
