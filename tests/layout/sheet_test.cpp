#include <gmock/gmock.h>

#include <map>
#include <pugixml.hpp>

#include "support/svg_marks.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

Sheet sheet_of(std::size_t count, const std::string& text = "axiom: F") {
  return {.title = "Sheet", .cells = std::vector<Cell>(count, {grammar_from(text), "label"})};
}

TEST(SheetFile, HasLabelsAsTextAndEachCellsBackground) {
  const Scratch folder;
  const std::string label = "</text> (a\\b) & é €";
  std::vector<std::string> said;
  write_sheet({.title = "Łódź 木",
               .cells = {{grammar_from("axiom: F\nbackground: #ff0000"), label},
                         {grammar_from("axiom: F\nbackground: #0000ff"), "two"}}},
              {{folder / "s.svg"}, {folder / "s.pdf"}},
              {.on_message = [&](const Message& m) { said.push_back(m.text); }});
  pugi::xml_document svg;
  ASSERT_TRUE(svg.load_file((folder / "s.svg").c_str()));
  EXPECT_EQ(svg.select_nodes("//text")[1].node().child_value(), label);
  EXPECT_EQ(svg.select_nodes("//metadata").size(), 0);
  const Ran text = folder.run("qpdf --check s.pdf >/dev/null && pdftotext s.pdf -");
  EXPECT_THAT(text.out, testing::AllOf(HasSubstr(label), HasSubstr("Łódź 木")));
  EXPECT_THAT(said, testing::ElementsAre(HasSubstr("font lacks")));
  for (const std::string to_pdf : {"cat s.pdf", "rsvg-convert -f pdf s.svg"}) {
    const std::string pixels = folder.run(to_pdf + " | pdftoppm -scale-to 200").out;
    std::map<std::string, int> areas;
    for (std::size_t at = pixels.size(); at >= 3; at -= 3) ++areas[pixels.substr(at - 3, 3)];
    EXPECT_GT(areas[std::string("\xFF\0\0", 3)], 2000);
    EXPECT_GT(areas[std::string("\0\0\xFF", 3)], 2000);
  }
}

TEST(SheetFile, LeavesACellThatCannotBeDrawnBlankAndWarnsOnce) {
  const Scratch folder;
  Sheet sheet = sheet_of(3);
  sheet.cells[1] = {grammar_from("axiom: X"), "inkless"};
  std::vector<std::string> said;
  write_sheet(sheet, {{folder / "s.svg"}, {folder / "s.pdf"}},
              {.on_message = [&](const Message& m) { said.push_back(m.text); }});
  EXPECT_THAT(said, testing::ElementsAre(HasSubstr("'inkless' is left blank: the drawing has no ink")));
  EXPECT_EQ(read_picture(slurp(folder / "s.svg")).marks.size(), 2);
}

TEST(SheetFile, KeepsHeavyCellsSmall) {
  const Scratch folder;
  write_sheet(sheet_of(2, "angle: 60\naxiom: F\nF -> F+F--F+F\niterations: 20"), {{folder / "s.svg"}});
  EXPECT_LT(std::filesystem::file_size(folder / "s.svg"), 100'000);
}

TEST(SheetFile, RefusesWhatItCannotWrite) {
  const Scratch folder;
  const auto refusal = [&](const Sheet& sheet, const std::string& name, const Options& options = {}) {
    return error_of([&] { write_sheet(sheet, {{folder / name}}, options); });
  };
  EXPECT_THAT(refusal(sheet_of(1), "s.json"), HasSubstr("only as SVG, PDF or PNG"));
  EXPECT_THAT(refusal(sheet_of(0), "s.svg"), HasSubstr("at least one cell"));
  EXPECT_THAT(refusal(sheet_of(1), "s.svg", {.plot = true}), HasSubstr("--plot does not apply"));
  EXPECT_THAT(refusal(sheet_of(2, "axiom: X"), "s.svg"), HasSubstr("no ink"));
  EXPECT_THAT(refusal(sheet_of(1, "axiom: F\npage: a4\nmargin: 20cm"), "s.svg"), HasSubstr("no room"));
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

}  // namespace
}  // namespace frond::test
