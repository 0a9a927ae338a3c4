// A bound on the expected cost over scenarios, by dual decomposition after Caroe and Schultz.
//
// Each scenario has a Lagrangian of its own, in which it also pays a price of its own for each link
// that it buys. One set of links for all scenarios pays at most the mean price of each of its
// links. So its expected cost is at least the mean of the scenarios' bounds, less the most that any
// links within the budget are worth at the mean prices. That holds for any prices, and for any
// budget up to the plant's.
//
// The prices come from a consensus, as in progressive hedging: a share of each link that every
// scenario is held to, and that moves to where the scenarios would pay most for it.
//
// On like machines, each scenario first gets its packing bound, which knows no links.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "bound/lagrangian.hpp"
#include "model/allowance.hpp"
#include "prepare/prepared_plant.hpp"

namespace flexlot::bound {

class ScenarioBound {
 public:
  /// No firm lot of the plant is on a candidate. The weights add up to 1. Both must outlive it.
  ScenarioBound(const Instance& plant, std::span<const Scenario> scenarios, int threads);

  /// Works for one budget, until the prices settle or the bound reaches `aim`. `on_bound` hears of
  /// each step.
  void raise(double budget, const Allowance& allowance, double aim,
             const std::function<void(double)>& on_bound = {});
  bool has_consensus() const { return members_.front() != nullptr; }
  /// If so, candidates within that budget: the consensus is made whole, a few links at a time.
  std::vector<int> dive(const Allowance& allowance);

  double bound_at(double budget) const;
  /// For each scenario, a bound on its cost with just these candidates.
  std::vector<double> bounds_with(const std::vector<int>& links) const;

 private:
  struct Member {
    prepare::PreparedPlant prepared;
    /// Null if the plant is too large for one, has no plan, or has had to give up its memory.
    std::unique_ptr<Lagrangian> lagrangian;
    std::optional<Branch> branch;
    int rounds = 0;

    void release();
  };

  /// Returns the share of the allowance that it took.
  double pack(double budget, const Allowance& allowance);
  void raise_by_consensus(double budget, const Allowance& allowance, double aim,
                          const std::function<void(double)>& on_bound);
  /// Finds prices of time on the forecast alone, from which every scenario starts.
  void run_pilot(const Allowance& allowance);
  void open(int scenario);
  void work_on(int scenario, const Deadline& deadline);
  /// Returns its work.
  double sweep(const Deadline& deadline);
  void move_consensus();
  void project(std::span<const double> wanted, std::span<const double> pace);
  /// The mean of the scenarios' proofs.
  PricedProof joint_proof() const;
  double bound_by(const PricedProof& proof, double budget) const;
  bool make_exact();

  const Instance& plant_;
  std::span<const Scenario> scenarios_;
  int threads_;
  double budget_ = 0;
  std::vector<int> candidates_;
  std::vector<std::unique_ptr<Member>> members_;
  /// For each scenario, in the plant's own costs.
  std::vector<PricedProof> proofs_;
  /// For each machine and period. Empty if there was no pilot.
  std::vector<double> first_prices_;
  double first_budget_price_ = 0;
  /// For each scenario, a bound with any links.
  std::vector<double> floors_;
  /// The best for each budget that has been worked for.
  std::vector<PricedProof> best_;
  /// For each link. A dive decides them.
  std::vector<double> shares_;
  std::vector<LinkDecision> decisions_;
};

}  // namespace flexlot::bound
