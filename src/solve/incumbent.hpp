#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "flexlot/solve.hpp"

namespace flexlot {

/// The best plan and bound of a run. Every plan enters through offer(), and so through the checker.
/// One thread may offer while another watches progress().
class Incumbent {
 public:
  explicit Incumbent(const Instance& instance) : instance_(instance) {}

  /// Keeps the lots if they are valid and no dearer than the best. Returns their first fault.
  std::optional<std::string> offer(std::vector<Lot> lots);

  /// `bound` must hold for the whole problem.
  void raise_bound(double bound);
  void prove_infeasible(std::string reason);
  /// Says what was wrong with the closest plan, in case no valid one is found.
  void note_near_miss(std::string fault) { near_miss_ = std::move(fault); }
  /// Says what to do, in case no valid plan is found.
  void note_advice(std::string advice) { advice_ = std::move(advice); }

  void add_round(Round round);
  /// The rounds from this one on.
  std::vector<Round> rounds_from(int number) const;

  /// For progress only: the search's own account of a plan that it has not handed in yet.
  void note_search(std::optional<double> cost, std::int64_t moves);
  /// Closes the count of one search's moves.
  void finish_search();

  bool has_plan() const { return best_.is_valid(); }
  const std::vector<Lot>& lots() const { return best_.lots; }
  bool buys_links() const { return !best_.new_links.empty(); }
  /// Whether nothing is left to do: the plan is proven optimal, or there is none.
  bool is_settled() const;
  Progress progress() const;

  /// The final plan. A proof that a checked plan contradicts is dropped, with a warning.
  Plan conclude(const WarningHandler& on_warning) &&;

 private:
  bool is_bound_false() const;

  const Instance& instance_;
  mutable std::mutex mutex_;
  Plan best_;
  std::optional<std::string> infeasible_because_;
  std::string near_miss_;
  std::string advice_ =
      "No valid plan was found within the limits. Allow more time, or give never-late items a "
      "backlog_cost to see what must be late.";
  std::optional<double> searched_cost_;
  std::int64_t running_moves_ = 0;
};

}  // namespace flexlot
