#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <limits>

#if defined(__EMSCRIPTEN__)
#include <emscripten.h>
#endif

#include "model/heartbeat.hpp"

namespace flexlot {

inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();

/// When a piece of work must end: at a time, or as soon as someone raises a flag.
class Deadline {
 public:
  Deadline() = default;
  explicit Deadline(double seconds, const std::atomic<bool>* stop = nullptr)
      : end_(now() + seconds), stop_(stop) {}

  /// Seconds on a steady clock.
  static double now() {
#if defined(__EMSCRIPTEN__)
    return emscripten_get_now() / 1000;  // the standard clock goes by way of a BigInt
#else
    using Seconds = std::chrono::duration<double>;
    return Seconds(std::chrono::steady_clock::now().time_since_epoch()).count();
#endif
  }

  bool is_stopped() const { return stop_ != nullptr && stop_->load(std::memory_order_relaxed); }
  double seconds_left() const {
    const double time = now();
    Heartbeat::beat(time);
    return is_stopped() ? 0 : std::max(end_ - time, 0.0);
  }
  bool has_passed() const { return seconds_left() == 0; }

  /// Ends after this share of the time that is left.
  Deadline share(double fraction) const { return Deadline(seconds_left() * fraction, stop_); }
  /// Ends after this many seconds at the latest.
  Deadline within(double seconds) const {
    return Deadline(std::min(seconds_left(), seconds), stop_);
  }
  /// Ends this many seconds from now, even if that is later. It heeds the same flag.
  Deadline anew(double seconds) const { return Deadline(seconds, stop_); }
  /// Ends this many seconds sooner.
  Deadline less(double seconds) const { return Deadline(seconds_left() - seconds, stop_); }

 private:
  double end_ = kUnlimited;
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace flexlot
