// Each operation is held against its definition, at every tick.
#include "bound/piecewise.hpp"

#include "model/deadline.hpp"
#include "model/random.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using bound::Piecewise;
using bound::Ticks;
using bound::value_at;

constexpr Ticks kLastTick = 120;

// With jumps, gaps, isolated points and many ties.
Piecewise random_piecewise(Random& random) {
  Piecewise f;
  for (Ticks x = random.below(10); x < 60; x += 1 + random.below(12)) {
    const double value = random.below(30);
    const auto limit = [&] { return value + (random.chance(0.5) ? 0 : random.below(9)); };
    const bool is_joined = !f.empty() && f.back().right < kUnlimited;
    f.push_back(
        {x, is_joined ? limit() : kUnlimited, value, random.chance(0.3) ? kUnlimited : limit()});
  }
  f.back().right = kUnlimited;
  return f;
}

template <typename Truth>
void expect_function(const Piecewise& f, Truth truth) {
  for (Ticks x = -20; x <= kLastTick; ++x) {
    ASSERT_THAT(std::min(value_at(f, x), 1e6), about(std::min(truth(x), 1e6))) << "at " << x;
  }
}

TEST(Piecewise, AddsAndCuts) {
  for (int seed = 0; seed < many(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Piecewise f = random_piecewise(random);
    const Piecewise g = random_piecewise(random);
    Piecewise result;
    bound::add(f, 7, g, result);
    expect_function(result, [&](Ticks x) { return value_at(f, x + 7) + value_at(g, x); });
    const Ticks from = random.below(60);
    const Ticks to = from + random.below(30);
    bound::cut(result = f, from, to);
    expect_function(result,
                    [&](Ticks x) { return x < from || x > to ? kUnlimited : value_at(f, x); });
  }
}

// A crossing between two ticks is put at one of them, so fine ticks are needed to see it exact.
Piecewise stretched(Piecewise f, Ticks factor) {
  for (bound::Knot& knot : f) knot.x *= factor;
  return f;
}

TEST(Piecewise, ConvolvesWithALotOfAnySizeUpToALimit) {
  constexpr Ticks kFine = Ticks{1} << 46;
  for (int seed = 0; seed < many(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Piecewise f = random_piecewise(random);
    const Piecewise fine = stretched(f, kFine);
    const int most = 1 + random.below(25);
    const double unit_cost = random.below(3);
    Piecewise one;
    Piecewise other;
    bound::rays(fine, unit_cost / kFine, most * kFine, one);
    bound::lower_envelope(one, fine, {most * kFine, most * unit_cost}, kLastTick * kFine, other);
    bound::lower_envelope(other, fine, {}, kLastTick * kFine, one);
    for (Ticks x = 0; x <= kLastTick; ++x) {
      double least = 1e6;
      for (int q = 0; q <= most; ++q) least = std::min(least, value_at(f, x - q) + unit_cost * q);
      ASSERT_NEAR(std::min(value_at(one, x * kFine), 1e6), least, 1e-9) << "at " << x;
    }
  }
}

TEST(Piecewise, AHullIsNeverHigherAndLeavesTheMiddleExact) {
  std::size_t knots_saved = 0;
  for (int seed = 0; seed < many(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Piecewise f = random_piecewise(random);
    const Ticks cell = seed % 2 == 0 ? 1 : 15;
    Piecewise hull = f;
    bound::convexify(hull, 20, 40, cell);
    knots_saved += f.size() - hull.size();
    for (Ticks x = 0; x <= kLastTick; ++x) {
      ASSERT_LE(value_at(hull, x), value_at(f, x) + 1e-9) << "at " << x;
      if (cell > 1 || x < 20 || x > 40) continue;
      ASSERT_EQ(value_at(hull, x), value_at(f, x)) << "at " << x;
    }
  }
  EXPECT_GT(knots_saved, many(100));
}

}  // namespace
}  // namespace flexlot::test
