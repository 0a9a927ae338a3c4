#include "bound/piecewise.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "model/deadline.hpp"

namespace flexlot::bound {
namespace {

constexpr Ticks kPastTheEnd = std::numeric_limits<Ticks>::max();

double real(Ticks ticks) { return static_cast<double>(ticks); }

// Strictly between the two.
double interpolate(const Knot& a, const Knot& b, Ticks x) {
  return (a.right * real(b.x - x) + b.left * real(x - a.x)) / real(b.x - a.x);
}

bool is_clearly_below(double a, double b) { return a * (1 + kKnotRoundOff) < b; }

[[gnu::always_inline]] inline void append(Piecewise& f, const Knot& knot) {
  assert(f.empty() || f.back().x < knot.x);
  if (f.size() >= 2) {
    Knot& last = f.back();
    if (!is_clearly_below(last.value, std::max(last.left, last.right))) {
      const Knot& before = f[f.size() - 2];
      const double chord =
          before.right * real(knot.x - last.x) + knot.left * real(last.x - before.x);
      const double own = last.value * real(knot.x - before.x);
      if (std::abs(chord - own) <= kKnotRoundOff * own) {
        last = knot;
        return;
      }
    }
  }
  f.push_back(knot);
}

// Reads a shifted function from left to right.
class KnotReader {
 public:
  KnotReader(const Piecewise& f, Shift shift)
      : next_(f.data()), end_(f.data() + f.size()), shift_(shift) {}

  Ticks next_x() const { return next_ == end_ ? kPastTheEnd : next_->x + shift_.x; }

  // No knot may be skipped.
  [[gnu::always_inline]] Knot read(Ticks x) {
    if (x == next_x()) {
      const Knot& knot = *next_++;
      is_defined_ = knot.right < kUnlimited;
      return {x, knot.left + shift_.value, knot.value + shift_.value, knot.right + shift_.value};
    }
    const double value =
        is_defined_ ? interpolate(next_[-1], *next_, x - shift_.x) + shift_.value : kUnlimited;
    return {x, value, value, value};
  }

 private:
  const Knot* next_;
  const Knot* end_;
  Shift shift_;
  bool is_defined_ = false;
};

// The lower of two lines is concave, so a chord is below it wherever the crossing is put.
void append_crossing(const Knot& a0, const Knot& a1, const Knot& b0, const Knot& b1, Piecewise& f) {
  const Ticks width = a1.x - a0.x;
  if (width < 2) return;
  const double before = std::abs(a0.right - b0.right);
  const double share = before / (before + std::abs(a1.left - b1.left));
  const Ticks x = a0.x + std::clamp<Ticks>(static_cast<Ticks>(share * real(width)), 1, width - 1);
  const double value = std::min(interpolate(a0, a1, x), interpolate(b0, b1, x));
  append(f, {x, value, value, value});
}

bool is_local_minimum(const Knot* knot, double slope) {
  const auto [x, left, value, right] = *knot;
  if (left == value && knot[-1].right + slope * real(x - knot[-1].x) < value) return false;
  return right != value || knot[1].left >= value + slope * real(knot[1].x - x);
}

// Rewrites the knots from `first` to before `last` at `out`, which is not after them.
Knot* lower_hull(const Knot* first, const Knot* last, Knot* out) {
  Knot* const start = out;
  for (; first != last; ++first) {
    const Knot knot = *first;
    for (; out - start >= 2; --out) {
      const Knot& a = out[-2];
      const Knot& b = out[-1];
      const double chord = a.value * real(knot.x - b.x) + knot.value * real(b.x - a.x);
      if (b.value * real(knot.x - a.x) < chord) break;
    }
    *out++ = knot;
  }
  for (Knot* knot = start; knot + 1 < out; ++knot) {
    knot->right = knot->value;
    knot[1].left = knot[1].value;
  }
  return out;
}

}  // namespace

double value_at(const Piecewise& f, Ticks x) {
  const auto next = std::ranges::lower_bound(f, x, {}, &Knot::x);
  if (next == f.end()) return kUnlimited;
  if (next->x == x) return next->value;
  return next == f.begin() ? kUnlimited : interpolate(next[-1], *next, x);
}

std::span<const Knot> knots_within(const Piecewise& f, Ticks from, Ticks to) {
  const auto first = std::ranges::lower_bound(f, from, {}, &Knot::x);
  return {first, std::ranges::upper_bound(first, f.end(), to, {}, &Knot::x)};
}

void lower_envelope(const Piecewise& f, const Piecewise& g, Shift shift, Ticks until,
                    Piecewise& result) {
  result.clear();
  KnotReader one(f, {});
  KnotReader other(g, shift);
  Knot a0{0, kUnlimited, kUnlimited, kUnlimited};
  Knot b0 = a0;
  for (Ticks x = 0; (x = std::min(one.next_x(), other.next_x())) != kPastTheEnd;) {
    const bool is_of_one = x == one.next_x();
    const bool is_of_other = x == other.next_x();
    const Knot a = one.read(x);
    const Knot b = other.read(x);
    if ((is_clearly_below(a0.right, b0.right) && is_clearly_below(b.left, a.left)) ||
        (is_clearly_below(b0.right, a0.right) && is_clearly_below(a.left, b.left))) {
      append_crossing(a0, a, b0, b, result);
    }
    a0 = a;
    b0 = b;
    const bool is_hidden = (!is_of_one && is_clearly_below(a.value, b.value)) ||
                           (!is_of_other && is_clearly_below(b.value, a.value));
    if (is_hidden && x <= until) continue;
    append(result, {x, std::min(a.left, b.left), std::min(a.value, b.value),
                    x > until ? kUnlimited : std::min(a.right, b.right)});
    if (x > until) break;
  }
}

void add(const Piecewise& f, Ticks offset, const Piecewise& g, Piecewise& result) {
  result.clear();
  KnotReader one(f, {-offset, 0});
  KnotReader other(g, {});
  while (one.next_x() != kPastTheEnd && other.next_x() != kPastTheEnd) {
    const Ticks x = std::min(one.next_x(), other.next_x());
    const Knot a = one.read(x);
    const Knot b = other.read(x);
    if (a.value + b.value == kUnlimited) continue;
    append(result, {x, a.left + b.left, a.value + b.value, a.right + b.right});
  }
}

// A sliding-window minimum: the rays in the queue begin and end ever later, and lie ever higher.
void rays(const Piecewise& f, double slope, Ticks length, Piecewise& result) {
  assert(length > 0);
  result.clear();
  thread_local std::vector<const Knot*> queue;
  queue.clear();
  std::size_t front = 0;
  const auto on_ray = [&](const Knot* from, Ticks x) {
    return from->value + slope * real(x - from->x);
  };
  const auto lowest = [&](Ticks x) {
    return front < queue.size() ? on_ray(queue[front], x) : kUnlimited;
  };
  const auto next_end = [&] {
    return front < queue.size() ? queue[front]->x + length : kPastTheEnd;
  };
  const Knot* next = f.data();
  const Knot* const end = next + f.size();
  for (;;) {
    while (next != end && !is_local_minimum(next, slope)) ++next;
    const Ticks x = std::min(next == end ? kPastTheEnd : next->x, next_end());
    if (x == kPastTheEnd) return;
    const double left = lowest(x);
    if (next != end && next->x == x) {
      while (front < queue.size() && on_ray(queue.back(), x) >= next->value) queue.pop_back();
      queue.push_back(next++);
    }
    const double value = lowest(x);
    if (next_end() == x) ++front;
    const double right = lowest(x);
    if (left != value || right != value) result.push_back({x, left, value, right});
  }
}

void cut(Piecewise& f, Ticks from, Ticks to) {
  assert(from <= to);
  if (!f.empty() && f.back().x > to) {
    const double value = value_at(f, to);
    f.erase(std::ranges::upper_bound(f, to, {}, &Knot::x), f.end());
    if (value < kUnlimited && f.back().x < to) f.push_back({to, value, value, value});
    if (!f.empty()) f.back().right = kUnlimited;
  }
  if (!f.empty() && f.front().x < from) {
    const double value = value_at(f, from);
    auto first = std::ranges::lower_bound(f, from, {}, &Knot::x);
    if (value < kUnlimited && first->x > from) *--first = {from, value, value, value};
    f.erase(f.begin(), first);
    if (!f.empty()) f.front().left = kUnlimited;
  }
}

void convexify(Piecewise& f, Ticks from, Ticks to, Ticks cell) {
  assert(cell > 0);
  Knot* out = f.data();
  const Knot* const end = out + f.size();
  for (const Knot* first = out; first != end;) {
    const Ticks limit = first->x < from ? from
                        : first->x > to ? kPastTheEnd
                                        : std::min(first->x + cell, to + 1);
    const Knot* last = first + 1;
    while (last != end && last->x < limit) ++last;
    out = lower_hull(first, last, out);
    first = last;
  }
  f.resize(out - f.data());
}

}  // namespace flexlot::bound
