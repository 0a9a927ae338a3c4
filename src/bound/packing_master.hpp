// The linear program that mixes known plans for each item, within the packing rules found so far.
// Its duals suggest prices. Nothing that is proven depends on its accuracy.
#pragma once

#include <vector>

#include "bound/packing_rule.hpp"
#include "bound/tick_planner.hpp"
#include "mip/growing_lp.hpp"

namespace flexlot::bound {

/// A sum of packing rules, each with a weight that is not negative.
struct PackingPrices {
  LengthPrices of_length;
  /// The same sum of the rules' limits: the most that any plan pays for its lots.
  double worth_of_machines = 0;

  explicit PackingPrices(const WholePlant& plant);
  /// Moves this share of the way to `other`.
  void move_towards(const PackingPrices& other, double share);
};

class PackingMaster {
 public:
  /// It begins with the pooled rules, and an empty plan for each item. A never-late item's costs
  /// `steep`. The plant must outlive the master.
  PackingMaster(const WholePlant& plant, double steep);

  void add_plan(int item, TickPlan plan);
  /// Whether the optimum could be found. The rest need one.
  bool solve(const Deadline& deadline);

  double cost() const { return cost_; }
  const PackingPrices& prices() const { return prices_; }
  bool would_gain_from(int item, const TickPlan& plan) const;
  /// Takes in the plans that the optimum uses, and `margin` on each side.
  Corridor corridor(int item, int margin) const;

  /// Adds the rule that the optimum breaks most in each period. Returns whether there was any.
  bool add_broken_rules(PackingRule::Shape shape);
  double work() const { return work_; }

 private:
  struct Column {
    int item;
    TickPlan plan;
    double weight = 0;
    int idle_solves = 0;
  };
  struct Row {
    PackingRule rule;
    int idle_solves = 0;
  };

  void add_rule(const PackingRule& rule);
  void read_optimum();
  void drop_idle();

  const WholePlant& plant_;
  double money_unit_ = 1;
  mip::GrowingLp lp_;
  std::vector<Column> columns_;
  std::vector<Row> rows_;  // after one row for each item
  double cost_ = 0;
  PackingPrices prices_;
  std::vector<double> item_worth_;
  double work_ = 0;
};

}  // namespace flexlot::bound
