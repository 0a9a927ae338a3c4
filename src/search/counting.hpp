// The search counts quantities and times in integers.
#pragma once

#include <algorithm>
#include <cmath>

namespace flexlot::search {

/// No sum of quantities or of times passes this, which leaves room for a move's changes.
inline constexpr int kHugeCount = 1 << 30;

/// A number this close to the grid is on it.
inline constexpr double kSnap = 1e-4;

inline int within_counts(double count) {
  return static_cast<int>(std::clamp(count, -kHugeCount / 2.0, kHugeCount / 2.0));
}
inline int round_up(double count) { return within_counts(std::ceil(count - kSnap)); }
inline int round_down(double count) { return within_counts(std::floor(count + kSnap)); }

/// The quantities that a link allows. All links of a rigid item have them, and no others.
struct LotSizes {
  int least = 0;
  double step = 1;
  double steps_per_unit = 1;

  bool is_rigid() const { return least > 0; }

  int at_most(int quantity) const {
    const int allowed = of_steps(steps_in(quantity));
    return allowed >= least ? allowed : 0;
  }
  int at_least(int quantity) const { return std::max(of_steps(steps_in(quantity - 1) + 1), least); }

 private:
  int steps_in(int quantity) const { return static_cast<int>((quantity + 0.5) * steps_per_unit); }
  int of_steps(int steps) const { return round_half_up(steps * step); }
  static int round_half_up(double count) { return static_cast<int>(2 * count + 1) / 2; }
};

}  // namespace flexlot::search
