// A run under a design solves a smaller problem, in which the design's links are installed and no
// other exists. What it proves holds for that problem only.
#pragma once

#include "flexlot/solve.hpp"

namespace flexlot {

class DesignRun {
 public:
  /// Throws InputError if the instance's links or budget do not allow the options' design.
  DesignRun(const Instance& whole, const SolveOptions& options);
  DesignRun(const DesignRun&) = delete;
  DesignRun& operator=(const DesignRun&) = delete;

  const Instance& instance() const { return narrowed_; }
  const SolveOptions& options() const { return options_; }

  /// A plan for instance(), as one for the whole problem.
  Plan widened(Plan plan) const;

 private:
  void drop_start_outside_design();

  const Instance& whole_;
  Design design_;
  Instance narrowed_;
  SolveOptions options_;
};

}  // namespace flexlot
