#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "flexlot/solve.hpp"

namespace flexlot {

/// A warning that is left out if the plan is proven optimal after all.
inline constexpr std::string_view kIllConditioned =
    "the plant's numbers span too wide a range for the MIP solver's proof to be trusted, so its "
    "bound is left out. Method auto proves its own.";

/// The best plan and bound of a run. Every plan enters through offer(), and so through the checker.
/// Any thread may use it.
class Incumbent {
 public:
  /// The run is settled once its proven gap is no more than `wanted_gap`.
  explicit Incumbent(const Instance& instance, double wanted_gap = 0);

  /// Keeps the lots if they are valid and no dearer than the best. Returns their first fault.
  std::optional<std::string> offer(std::vector<Lot> lots);

  /// `bound` must hold for the whole problem.
  void raise_bound(double bound);
  /// The MIP solver's bound is kept apart, so that a false one takes no other with it.
  void raise_solver_bound(double bound);
  void prove_infeasible(std::string reason);
  /// Says what was wrong with the closest plan, in case no valid one is found.
  void note_near_miss(std::string fault);
  /// Says what to do, in case no valid plan is found.
  void note_advice(std::string advice);

  /// Is passed on by conclude(), on its caller's thread.
  void note_warning(std::string warning);
  /// What every plan pays. A plan is settled only once the rest of its cost is, however small.
  void note_sunk_cost(double cost);

  void add_round(Round round);
  /// The rounds from this one on.
  std::vector<Round> rounds_from(int number) const;

  /// A search's own account of a plan that it has not handed in yet, and its moves since the last.
  void note_search(std::optional<double> cost, std::int64_t moves);
  /// Lots that a search still works on. They count only for better_plan(), so that a run ends the
  /// same whether or not someone looks.
  void note_draft(std::vector<Lot> lots);
  /// The sum of the parts' bounds so far, which they may still take back.
  void note_pending_bound(std::optional<double> bound);

  bool has_plan() const;
  std::vector<Lot> lots() const;
  bool buys_links() const;
  /// Of the best plan, even if a search still holds it.
  std::optional<double> cost() const;
  std::optional<double> checked_cost() const;
  /// Whether nothing is left to do: the plan is within the wanted gap, or there is none.
  bool is_settled() const;
  /// Whether there is a plan, and a better one is still wanted.
  bool can_be_improved() const { return has_plan() && !is_settled(); }
  /// Whether it will be settled, once the searches hand in their plans.
  bool is_about_to_settle() const;
  Progress progress() const;

  /// The best plan so far, drafts included, if it costs less than this.
  std::optional<Plan> better_plan(double cost);

  /// The final plan. A proof that a checked plan contradicts is dropped, with a warning.
  Plan conclude(const WarningHandler& on_warning) &&;

 private:
  using Lock = std::lock_guard<std::recursive_mutex>;

  bool is_contradicted(std::optional<double> bound) const;
  std::optional<double> best_bound() const;
  bool is_within_gap(std::optional<double> bound, double cost) const;

  const Instance& instance_;
  double wanted_gap_;
  mutable std::recursive_mutex mutex_;
  Plan best_;
  std::optional<double> own_bound_;
  std::optional<double> solver_bound_;
  std::optional<std::string> infeasible_because_;
  std::string near_miss_;
  std::string advice_ =
      "No valid plan was found within the limits. Allow more time, or give never-late items a "
      "backlog_cost to see what must be late.";
  std::optional<double> searched_cost_;
  std::optional<std::vector<Lot>> draft_;
  std::optional<double> pending_bound_;
  double sunk_cost_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace flexlot
