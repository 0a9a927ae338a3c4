#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "bound/machine_bound.hpp"
#include "bound/prover.hpp"
#include "bound/whole_plant.hpp"
#include "flexlot/instance.hpp"

namespace flexlot::bound {

/// Whether the machine bound supports the prepared plant, and can hold it.
bool suits_machine_bound(const Instance& instance);

/// What the packing bound and the group bound work on, if they suit the prepared plant.
std::optional<WholePlant> plant_to_pack(const Instance& instance);

/// Works on the bounds that suit a plant and support its rules, and keeps the best.
class Bounds {
 public:
  /// The prepared plant must outlive the bounds.
  explicit Bounds(const Instance& instance, int threads = 1);

  /// Takes one short step, unless none could close much of the gap to a plan of this cost.
  /// Returns whether it did.
  bool step(const Deadline& deadline, std::optional<double> cost);

  /// Whether the best bound is one that knows links, and its prices have settled once.
  bool can_suggest_links() const;
  /// If so: candidates within the budget that a search should try.
  std::vector<int> promising_links(const Allowance& allowance) {
    return machine_->promising_links(allowance);
  }

  /// About how much that takes.
  double work_of_a_dive() const { return machine_->work_of_a_dive(); }

  double best() const;
  /// So far, in units of about a second.
  double work() const;

 private:
  void make_provers();
  bool is_promising(const Prover* prover, std::optional<double> cost) const;

  const Instance& instance_;
  int threads_;
  double least_cost_;
  /// 0 before the first step.
  double greatest_cost_ = 0;
  std::unique_ptr<Prover> packing_;
  std::unique_ptr<Prover> groups_;
  std::unique_ptr<MachineBound> machine_;
};

}  // namespace flexlot::bound
