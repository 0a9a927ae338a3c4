// The group bound, for a few cells of like machines and too few links to join them all.
//
// A plan's new links join the cells into groups, each of which is a plant of its own. So the plan
// costs at least the cheapest partition into groups that so many links can join, with a lower bound
// as each group's cost. Only the groups of the partition that is now the cheapest are worked on:
// by the packing bound, and then a tree by the machine bound.
//
// Packing prices give each cell a value, whose sum bounds any group. So as with Benders cuts, work
// on one group raises many. Nothing that is learned depends on the budget, so one object serves a
// whole frontier.
#pragma once

#include <map>
#include <memory>

#include "bound/cells.hpp"
#include "bound/machine_bound.hpp"
#include "bound/packing_bound.hpp"
#include "bound/partitions.hpp"

namespace flexlot::bound {

class Groups {
 public:
  static bool has_few_cells(const Instance& instance);
  /// Whether it has, and this budget can buy a link but cannot join them all.
  static bool suit(const Instance& instance, double budget);

  /// `plant` is the whole plant of the prepared instance, which must outlive the groups. `steep` is
  /// above the cost of any plan.
  Groups(const Instance& instance, WholePlant plant, double steep);

  /// Takes a short step for a budget that suits. Returns false if none is left to take.
  bool refine(double budget, const Deadline& deadline);
  /// For a budget up to the instance's own.
  double bound_at(double budget);
  /// So far, in units of about a second.
  double work() const { return work_; }

 private:
  struct Proof {
    /// The plant of a machine bound.
    std::unique_ptr<Instance> tree;
    std::unique_ptr<Prover> prover;
    double work = 0;
    bool is_done = false;
  };

  void rule_out_unconnected();
  std::vector<int> members(CellSet cells, std::span<const int> (Cells::*of_cell)(int) const) const;
  void begin(Group group, Proof& proof);
  void work_on(Group group, const Deadline& deadline);
  void share(const PackingPrices& prices);
  void solve(int links);

  const Instance& instance_;
  const WholePlant plant_;
  double steep_;
  Cells cells_;
  Partitions partitions_;
  /// The links for which `partitions_` is solved, or -1 if a cost has risen since.
  int solved_links_ = -1;
  std::map<Group, Proof> proofs_;
  std::vector<Group> in_memory_;
  TickPlanner planner_;
  double work_ = 0;
};

/// For the instance's own budget.
class GroupBound : public Prover {
 public:
  GroupBound(const Instance& instance, WholePlant plant, double steep)
      : groups_(instance, std::move(plant), steep), budget_(instance.budget) {}

  void step(const Deadline& deadline) override;

 private:
  Groups groups_;
  double budget_;
};

}  // namespace flexlot::bound
