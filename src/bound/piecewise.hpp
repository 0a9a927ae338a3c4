// Piecewise-linear functions with jumps, gaps and isolated points: what a dynamic program over real
// quantities needs. Each operation takes time linear in the knots.
//
// Arguments are whole ticks, so a point that is reached in two ways is one point. Values are never
// negative and are only added and interpolated, so each keeps its relative precision.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace flexlot::bound {

using Ticks = std::int64_t;

/// The value at `x`, and the limits from both sides, which are no lower. A limit is infinite where
/// the function is not defined on that side.
struct Knot {
  Ticks x;
  double left;
  double value;
  double right;
};

/// By rising `x`. It is linear from each knot's `right` to the next one's `left`.
using Piecewise = std::vector<Knot>;

/// A knot that is this near the line through its neighbours is dropped. So each knot that an
/// operation reads may raise the result by this share.
inline constexpr double kKnotRoundOff = 2e-14;

/// Moves a function to the right and up.
struct Shift {
  Ticks x = 0;
  double value = 0;
};

/// Infinite where it is not defined.
double value_at(const Piecewise& f, Ticks x);

/// The knots from `from` to `to`.
std::span<const Knot> knots_within(const Piecewise& f, Ticks from, Ticks to);

/// The lower of `f` and the shifted `g`. Beyond the first knot past `until`, it is left undefined.
void lower_envelope(const Piecewise& f, const Piecewise& g, Shift shift, Ticks until,
                    Piecewise& result);

/// f(x + offset) + g(x).
void add(const Piecewise& f, Ticks offset, const Piecewise& g, Piecewise& result);

/// The lower envelope of a ray from each knot of `f` that is a local minimum of f(x) - slope * x.
/// With `f` and its shift by a whole ray, that makes the least of f(x - q) + slope * q for q from 0
/// to `length`.
void rays(const Piecewise& f, double slope, Ticks length, Piecewise& result);

/// Leaves `f` undefined outside `from` to `to`.
void cut(Piecewise& f, Ticks from, Ticks to);

/// Lowers `f` to its convex hull below `from`, above `to`, and within each `cell` between them. The
/// knots that remain keep their values.
void convexify(Piecewise& f, Ticks from, Ticks to, Ticks cell);

}  // namespace flexlot::bound
