#pragma once

#include <algorithm>
#include <cmath>

#include "model/deadline.hpp"

namespace flexlot::bound {

/// Far more than the share that rounding can add to a sum.
inline constexpr double kSumRoundOff = 1e-10;

/// The difference of two sums, less what their rounding can have added.
inline double safe_difference(double priced_cost, double worth_of_limits) {
  return priced_cost - worth_of_limits - kSumRoundOff * (std::abs(priced_cost) + worth_of_limits);
}

/// Raises a lower bound in short steps. The bound holds after every step, so it can stop at any
/// moment, and the same steps always give the same bound.
class Prover {
 public:
  virtual ~Prover() = default;

  /// A step that the deadline cuts short proves nothing new.
  virtual void step(const Deadline& deadline) = 0;

  double bound() const { return bound_; }
  /// A guess at the most that further steps could prove.
  double potential() const { return potential_; }
  /// So far, in units of about a second.
  double work() const { return work_; }

 protected:
  void prove(double bound) { bound_ = std::max(bound_, bound); }
  void expect(double potential) { potential_ = potential; }
  void add_work(double units) { work_ += units; }

 private:
  double bound_ = 0;
  double potential_ = kUnlimited;
  double work_ = 0;
};

}  // namespace flexlot::bound
