#include "io/read.hpp"

#include <sys/stat.h>

#include <fstream>
#include <thread>

#include "base/text.hpp"
#include "io/decode.hpp"
#include "support/loading.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using namespace std::string_literals;

std::string as_utf16(std::u16string_view text, bool big) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big ? unit >> 8 : unit);
    bytes += static_cast<char>(big ? unit : unit >> 8);
  }
  return bytes;
}

template <typename Work>
Error error_from(Work work) {
  try {
    work();
  } catch (const Error& error) {
    return error;
  }
  return {Error::Kind::cancelled, {.text = "nothing was thrown"}};
}

TEST(Decode, Utf16InBothOrdersWithAndWithoutMark) {
  for (const bool big : {false, true}) {
    EXPECT_EQ(io::decode_text(as_utf16(u"\uFEFFtitle: é→🌿\r\n", big), "f"), "title: é→🌿\n");
    EXPECT_EQ(io::decode_text(as_utf16(u"title: é→🌿\r\n", big), "f"), "title: é→🌿\n");
  }
  EXPECT_EQ(io::decode_text("\xFF\xFE\x00\xD8"s + "a\0"s, "f"), "\uFFFDa");
}

TEST(Decode, Windows1252) {
  EXPECT_EQ(io::decode_text("25\xB0 \x96 \x93x\x94 \x80", "f"), "25° – “x” €");
  // "Ä" and a no-break space happen to be well-formed UTF-8.
  EXPECT_EQ(io::decode_text("\xC4\xA0-> \xC4\xC4", "f"), "Ä\u00A0-> ÄÄ");
}

TEST(Decode, StrayByteInUtf8) { EXPECT_EQ(io::decode_text("F → F−F # caf\xE9", "f"), "F → F−F # café"); }

TEST(Decode, MarkAndLineEnds) {
  EXPECT_EQ(io::decode_text("\uFEFFa\r\nb\rc\nd\r\r\ne\u2028f\r\rg", "f"), "a\nb\nc\nd\ne\nf\n\ng");
  EXPECT_EQ(io::decode_text("", "f"), "");
}

TEST(Decode, DosPaddingGoesButTextStays) {
  EXPECT_EQ(io::decode_text("a\r\n\x1A\x1A\x1A", "f"), "a\n");
  EXPECT_EQ(io::decode_text("a\x1Ax\0y"s, "f"), "a");
  EXPECT_EQ(io::decode_text("a\x1Ax", "f"), "a\x1Ax");
}

TEST(Decode, TerminalColorsGo) { EXPECT_EQ(io::decode_text("\x1B[1;31mF\x1B[m[+F]\x1B[", "f"), "F[+F]\x1B["); }

TEST(Decode, RefusesWhatIsNotText) {
  EXPECT_THAT(error_from([] { io::decode_text("\x89PNG\r\n\x1A\n\0\0"s, "a.png"); }).what(),
              HasSubstr("a.png: error: this is a PNG picture"));
  EXPECT_THAT(error_from([] { io::decode_text(std::string(64, '\0'), "f"); }).what(), HasSubstr("binary"));
}

TEST(ReadFile, LimitIsExactAndNamesItsFlag) {
  const Scratch scratch;
  const auto path = scratch.put("größe.lsys", "12345");
  EXPECT_EQ(io::read_file(path, 5), "12345");
  const Error error = error_from([&] { io::read_file(path, 4); });
  EXPECT_EQ(error.kind(), Error::Kind::limit);
  EXPECT_THAT(error.what(), HasSubstr("--max-file-size"));
  EXPECT_EQ(error_from([] { io::read_file("/dev/zero", 100'000); }).kind(), Error::Kind::limit);
}

TEST(ReadFile, FolderAndMissingFile) {
  const Scratch scratch;
  EXPECT_THAT(error_from([&] { io::read_file(scratch.path(), 9); }).what(), HasSubstr("it is a folder"));
  EXPECT_EQ(error_from([&] { io::read_file(scratch / "none", 9); }).kind(), Error::Kind::io);
}

TEST(ReadFile, Pipe) {
  const Scratch scratch;
  ASSERT_EQ(mkfifo((scratch / "pipe").c_str(), 0600), 0);
  const std::string text(200'000, 'F');
  const std::jthread writer([&] { std::ofstream(scratch / "pipe") << text; });
  EXPECT_EQ(io::read_file(scratch / "pipe", 1'000'000), text);
}

}  // namespace
}  // namespace frond::test
