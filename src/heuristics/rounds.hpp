// What the paper's three heuristics share: the links chosen so far, the latest plan, the time, and
// the record of each round. They use HiGHS on the paper's model, and nothing of the native search.
//
// Round 0 plans with the installed links. Round v has room for v new links in all, within the
// budget: the paper's F_v = n + v. Each solve gets an equal share of the time that is left, and
// each MIP starts from the plan before.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "mip/branch_and_cut.hpp"
#include "model/allowance.hpp"

namespace flexlot::heuristics {

struct RoundsOptions {
  Allowance allowance;
  std::uint64_t seed = 0;
  /// Lots on installed links. With none, the first plan is to make nothing, if that is valid.
  std::vector<Lot> start;
  /// Takes every plan that turns up, valid or not.
  std::function<void(std::vector<Lot>)> on_plan;
  std::function<void(Round)> on_round;
};

class Rounds {
 public:
  Rounds(const Instance& instance, RoundsOptions options);

  const Instance& instance() const { return instance_; }
  const Deadline& deadline() const { return options_.allowance.deadline; }
  /// The cheapest valid plan so far.
  const std::optional<std::vector<Lot>>& plan() const { return plan_; }
  const std::vector<int>& bought() const { return bought_; }
  /// The number of the round under way.
  int number() const { return number_; }

  /// How many more rounds may add a link, at most. 0 once time is up, or nothing can be saved.
  int left() const;
  /// The unchosen links that the rest of the budget can buy, by item and then by machine.
  std::vector<int> candidates() const;

  /// Solves the integer model with the links bought and up to `most_new` others, and buys those
  /// that carry a lot. `solves_left` includes this one. A solve that has room for a link runs past
  /// its share of the time until it uses one, or proves that none helps.
  void solve(std::optional<int> most_new, int solves_left);
  void buy(int link) { bought_.push_back(link); }

  /// Records the round, with the cost of the plan or of a relaxation, and begins the next.
  void close(std::optional<double> relaxed_cost = std::nullopt);

  /// The instance with a steep backlog cost on its never-late items. Where the links so far allow
  /// no plan, its solutions show which of those items needs one.
  const Instance& lenient_instance();
  /// A plan for lenient_instance() on the links bought.
  std::vector<Lot> lenient_plan(int solves_left);

 private:
  mip::MipOptions next_solve(int solves_left);
  void consider(const std::vector<Lot>& lots);
  /// Those that the plan uses and that are not bought yet.
  std::vector<int> links_to_buy() const;

  const Instance& instance_;
  RoundsOptions options_;
  std::vector<int> cheapest_first_;
  std::vector<int> bought_;
  int most_rounds_ = 0;
  std::optional<std::vector<Lot>> plan_;
  std::optional<double> cost_;
  std::vector<int> links_in_plan_;
  std::optional<Instance> lenient_;

  int number_ = 0;
  int bought_before_ = 0;
  double began_ = Deadline::now();
};

}  // namespace flexlot::heuristics
