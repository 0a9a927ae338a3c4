// The figures of the paper's tables.
#pragma once

#include <optional>
#include <vector>

#include "study/comparison.hpp"

namespace flexlot::study {

/// Of those values that exist.
class Mean {
 public:
  void add(std::optional<double> value) {
    if (!value) return;
    sum_ += *value;
    ++count_;
  }

  int count() const { return count_; }
  std::optional<double> value() const {
    return count_ > 0 ? std::optional(sum_ / count_) : std::nullopt;
  }

 private:
  double sum_ = 0;
  int count_ = 0;
};

/// One method over some contests.
struct Means {
  int runs = 0;
  int failed = 0;
  Mean cost;
  /// 100 cost / the baseline's cost.
  Mean cost_percent;
  /// 100 (cost - bound) / cost, with the baseline's bound.
  Mean gap_percent;
  /// Of the runs that did not fail.
  Mean seconds;
};

/// For each method.
std::vector<Means> means_of(const std::vector<Contest>& contests);

}  // namespace flexlot::study
