#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "model/random.hpp"

namespace flexlot::search {

/// Chooses the kind of move to try next. A kind's share starts from its weight, and
/// leans towards those that have lately moved the cost the most for the least work.
class MoveMix {
 public:
  /// An adaptivity of 0 keeps to the weights.
  MoveMix(std::span<const double> weights, double adaptivity, Random& random);

  int draw(Random& random) const { return wheel_[random.below(kSlots)]; }

  /// `effect` is the summed size of the cost changes that were accepted, in temperatures.
  void credit(int kind, double effect, int work) {
    records_[kind].effect += effect;
    records_[kind].work += work;
  }

  /// Brings the shares up to date, and begins to forget the credits so far.
  void adapt(Random& random);

 private:
  static constexpr int kSlots = 512;

  struct Record {
    double weight = 0;
    double effect = 0;
    double work = 0;
    double merit = 0;
  };

  double adaptivity_;
  std::vector<Record> records_;
  std::array<std::uint8_t, kSlots> wheel_{};
};

}  // namespace flexlot::search
