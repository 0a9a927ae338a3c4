// One group bound for all the budgets of a frontier, on a plant that it suits.
#pragma once

#include <atomic>
#include <future>
#include <optional>
#include <set>

#include "bound/group_bound.hpp"
#include "frontier/pool.hpp"
#include "model/allowance.hpp"
#include "prepare/prepared_plant.hpp"

namespace flexlot {

class SharedProof {
 public:
  /// The instance's budget is the highest that will be asked about.
  explicit SharedProof(const Instance& instance);
  ~SharedProof();

  bool covers(double budget) const;

  /// Works on whichever of the budgets has the widest gap to the pool's plan as it is now.
  /// `should_stop` is called on this thread.
  void prove(const std::set<double>& budgets, const PlanPool& pool, const Allowance& allowance,
             const std::function<bool()>& should_stop);
  /// The same on a thread of its own, until hand_in() at the latest.
  void start(const std::set<double>& budgets, const PlanPool& pool);
  bool is_running() const;
  void hand_in(const std::set<double>& budgets, PlanPool& pool);

 private:
  struct Aim {
    double budget;
    double cost;
    double bound;
  };

  std::vector<Aim> aims(const std::set<double>& budgets, const PlanPool& pool) const;
  void close_gaps(std::vector<Aim> aims, const Allowance& allowance,
                  const std::function<bool()>& should_stop);

  prepare::PreparedPlant prepared_;
  std::optional<bound::Groups> groups_;
  std::atomic<bool> stop_ = false;
  std::future<void> running_;
};

}  // namespace flexlot
