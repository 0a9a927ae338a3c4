#include "model/double_from_chars.hpp"

#include "model/random.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

void expect_as_from_chars(const std::string& text) {
  double ours = -7;
  double truth = -7;
  const char* const end = text.data() + text.size();
  const auto got = double_from_strtod(text.data(), end, ours);
  const auto wanted = std::from_chars(text.data(), end, truth);
  EXPECT_EQ(got.ec, wanted.ec) << text;
  EXPECT_EQ(got.ptr - text.data(), wanted.ptr - text.data()) << text;
  EXPECT_THAT(ours, testing::NanSensitiveDoubleEq(truth)) << text;
}

TEST(DoubleFromChars, ThePagesReaderAgreesWithTheStandardOne) {
  for (const char* text : {"", " 1", "+1", "0x10", "1e999", "-1e-999", "0e999", "inf", "-Infinity",
                           "nan", "1,5", ".5", "5.", "1e", "1e+", "-", "0.1000000000000000055511"})
    expect_as_from_chars(text);
  constexpr std::string_view kSigns = "0012345789..eE+- ,x";
  Random random(1);
  for (int k = 0; k < many(20000); ++k) {
    std::string text;
    for (int left = random.below(6); left > 0; --left)
      text += kSigns[random.below(static_cast<int>(kSigns.size()))];
    expect_as_from_chars(text);
  }
}

}  // namespace
}  // namespace flexlot::test
