#include "model/quantum.hpp"

#include <cmath>

namespace flexlot {
namespace {

constexpr double kMostSteps = 1 << 22;
constexpr double kGridRoundOff = 1e-12;

}  // namespace

void Quantum::include(double value) {
  if (!exact_ || value <= 0 || value > largest_) return;
  // The continued fraction of value / step ends at the denominator that the step must be cut by.
  const double ratio = value / step_;
  double rest = ratio;
  double previous = 0;
  double denominator = 1;
  while (denominator * largest_ <= kMostSteps * step_) {
    const double scaled = ratio * denominator;
    if (std::abs(scaled - std::round(scaled)) <= kGridRoundOff * denominator * largest_ / step_) {
      step_ /= denominator;
      return;
    }
    rest = 1 / (rest - std::floor(rest));
    const double next = std::floor(rest) * denominator + previous;
    previous = denominator;
    denominator = next;
  }
  exact_ = false;
}

double Quantum::unit(int bits) const {
  if (largest_ <= 0) return 1;
  const double steps = std::round(largest_ / step());
  return std::ldexp(step(), static_cast<int>(std::ceil(std::log2(steps))) - bits);
}

}  // namespace flexlot
