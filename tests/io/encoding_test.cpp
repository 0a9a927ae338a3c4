#include "io/encoding.hpp"

#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using namespace std::string_literals;

TEST(Encoding, ReadsEveryUnicodeFormAlike) {
  for (const std::string& bytes :
       {"{é}"s, "\xEF\xBB\xBF{é}"s, "{é}\x1A"s, "\xFF\xFE{\0\xE9\0}\0"s, "\xFE\xFF\0{\0\xE9\0}"s,
        "{\0\xE9\0}\0"s, "\0{\0\xE9\0}"s, "\xFF\xFE\0\0{\0\0\0\xE9\0\0\0}\0\0\0"s}) {
    EXPECT_EQ(to_utf8(bytes, [](const std::string& warning) { ADD_FAILURE() << warning; }), "{é}");
  }
}

TEST(Encoding, WarnsWhenItTakesACodePage) {
  std::string warning;
  EXPECT_EQ(to_utf8("{\xE9\x80}", [&](const std::string& text) { warning = text; }), "{é€}");
  EXPECT_THAT(warning, HasSubstr("Windows-1252"));
}

TEST(Encoding, RefusesWhatIsNotText) {
  EXPECT_THAT(refusal([] { to_utf8("\xFF\xFE{\0\n\0}"s, {}); }), HasSubstr("line 2"));
  EXPECT_THAT(refusal([] { to_utf8("PK\3\4\0\0\x9D!"s, {}); }), HasSubstr("not a text file"));
}

}  // namespace
}  // namespace flexlot::test
