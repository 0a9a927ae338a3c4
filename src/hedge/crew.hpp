// What the steps of a hedge share: the threads, the seed, and what its caller is shown.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <set>
#include <string>

#include "flexlot/hedge.hpp"
#include "model/allowance.hpp"

namespace flexlot::hedging {

/// Any thread may use it.
class Crew {
 public:
  /// The options have a limit. They must outlive the crew.
  explicit Crew(const HedgeOptions& options);

  int threads() const { return threads_; }
  std::uint64_t seed() const { return options_.seed; }

  /// Runs `work` for this long on another thread, and serves the options' callbacks on this one.
  void run(double seconds, const std::function<void(const Allowance&)>& work);

  /// `stage` must outlive the run.
  void begin(std::string_view stage);
  void note_cost(std::optional<double> cost);
  void note_bound(std::optional<double> bound);
  void note_moves(std::int64_t moves);
  /// Each is passed on once.
  void warn(const std::string& warning);

 private:
  const HedgeOptions& options_;
  int threads_;
  double started_ = Deadline::now();
  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  std::string_view stage_;
  Progress progress_;
  std::set<std::string> warnings_;
};

}  // namespace flexlot::hedging
