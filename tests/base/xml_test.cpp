#include "base/xml.hpp"

#include <gtest/gtest.h>

namespace frond::test {
namespace {

TEST(Xml, EscapesAsMuchAsEachPlaceNeeds) {
  const std::string text = R"(a<b & "c" -> ]]> 'é')";
  EXPECT_EQ(xml_escaped(text, XmlEscape::minimal), R"(a&lt;b &amp; "c" -> ]]&gt; 'é')");
  EXPECT_EQ(xml_escaped(text, XmlEscape::content), R"(a&lt;b &amp; "c" -&gt; ]]&gt; 'é')");
  EXPECT_EQ(xml_escaped(text, XmlEscape::attribute), "a&lt;b &amp; &quot;c&quot; -&gt; ]]&gt; 'é'");
}

}  // namespace
}  // namespace frond::test
