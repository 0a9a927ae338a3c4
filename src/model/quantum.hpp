#pragma once

namespace flexlot {

/// Finds a grid on which a set of numbers lie exactly, such as 37.5 for 75 and 112.5.
///
/// The search and the packing bound count in integers. Counting in fractions of the data's own
/// quantum keeps exact fits exact, and makes the integers the same in whatever unit the data came.
class Quantum {
 public:
  /// `largest` is the largest number that the grid must count.
  explicit Quantum(double largest) : largest_(largest), step_(largest) {}

  void include(double value);

  /// The greatest common divisor, or `largest` if the numbers have no useful one.
  double step() const { return exact_ ? step_ : largest_; }

  /// The step, halved as often as leaves `largest` at most 2^bits units.
  double unit(int bits) const;

 private:
  double largest_;
  double step_;
  bool exact_ = true;
};

}  // namespace flexlot
