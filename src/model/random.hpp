#pragma once

#include <cstdint>
#include <span>

namespace flexlot {

/// Random numbers that are the same on every platform, unlike the standard distributions, and that
/// cost one multiplication each: the upper half of Knuth's 64-bit linear congruential generator.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(scramble(scramble(seed) + stream)) {}

  std::uint32_t bits() {
    state_ = state_ * 6364136223846793005ULL + 1442695040888963407ULL;
    return static_cast<std::uint32_t>(state_ >> 32U);
  }

  /// One of 0 .. count - 1, and 0 when count is 0.
  int below(int count) {
    return static_cast<int>((std::uint64_t{bits()} * static_cast<std::uint32_t>(count)) >> 32U);
  }

  double fraction() { return bits() * 0x1p-32; }
  double between(double low, double high) { return low + (high - low) * fraction(); }
  bool chance(double probability) { return fraction() < probability; }
  /// Rounds a number that is not negative up or down, so that it is right on average.
  int round(double value) { return static_cast<int>(value + fraction()); }
  /// The list must not be empty.
  int one_of(std::span<const int> list) { return list[below(static_cast<int>(list.size()))]; }

 private:
  // Neighbouring seeds must not give related sequences.
  static std::uint64_t scramble(std::uint64_t word) {
    for (int round = 0; round < 3; ++round) {
      word = (word + 1) * 0x9E3779B97F4A7C15ULL;
      word ^= word >> 29U;
    }
    return word;
  }

  std::uint64_t state_;
};

}  // namespace flexlot
