#pragma once

#include "flexlot/solve.hpp"
#include "model/allowance.hpp"

namespace flexlot {

/// Shares the limits of one call out among many solves. Time that one leaves goes to the next.
class TimeSlicer {
 public:
  explicit TimeSlicer(const SolveOptions& options)
      : options_(options), deadline_(options.time_limit.value_or(kUnlimited)) {}

  /// Options for a solve that may use this share of what is left, with its own random choices.
  /// Only the limits, the threads, and the callbacks to warn and to stop are passed on.
  SolveOptions take(double share) {
    SolveOptions part{.threads = options_.threads,
                      .seed = options_.seed + 7919 * taken_++,
                      .simd = options_.simd,
                      .on_warning = options_.on_warning,
                      .should_stop = options_.should_stop};
    if (options_.time_limit) part.time_limit = share * deadline_.seconds_left();
    if (options_.work_limit) {
      part.work_limit = share * *options_.work_limit;
      *options_.work_limit -= *part.work_limit;
    }
    return part;
  }

  /// In seconds, or in units of work if they end sooner.
  double left() const { return Allowance{deadline_, options_.work_limit}.length(); }

  bool is_over() const { return left() == 0 || (options_.should_stop && options_.should_stop()); }

 private:
  SolveOptions options_;
  Deadline deadline_;
  std::uint64_t taken_ = 0;
};

}  // namespace flexlot
