#include "model/text.hpp"

#include "support/testing.hpp"

namespace flexlot::test {
namespace {

TEST(Text, EscapesWhatATerminalWouldActOn) {
  EXPECT_EQ(printable("a\x1b[2J\n"), "a\\u001b[2J\\u000a");
  EXPECT_EQ(printable("\xC2\x9B"), "\\u009b");
  EXPECT_EQ(printable("\xFF"), "\\xff");
  EXPECT_EQ(printable("Açúcar 糖"), "Açúcar 糖");
}

TEST(Text, CutsALongQuoteBetweenCharacters) {
  EXPECT_EQ(quote(std::string(79, 'a') + "çç"), '"' + std::string(79, 'a') + "ç...\"");
}

TEST(Text, RejectsMalformedUtf8) {
  for (const char* text :
       {"\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xC3"}) {
    EXPECT_FALSE(is_utf8(text)) << printable(text);
  }
  EXPECT_TRUE(is_utf8("\xF0\x9F\x8D\x8B"));
}

TEST(Text, GroupsThousands) {
  EXPECT_EQ(number_text(999), "999");
  EXPECT_EQ(number_text(-1234.5), "-1,234.5");
  EXPECT_EQ(number_text(1e12), "1,000,000,000,000");
}

TEST(Text, SuggestsOnlyWhatIsClose) {
  const std::vector<std::string_view> known = {"setup_time", "setup_cost"};
  EXPECT_THAT(suggestion("Setup Cost", known), HasSubstr("setup_cost"));
  EXPECT_THAT(suggestion("setup_tiem", known), HasSubstr("setup_time"));
  EXPECT_EQ(suggestion("colour", known), "");
}

}  // namespace
}  // namespace flexlot::test
