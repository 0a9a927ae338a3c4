// The extensive form of the two-stage problem: a Formulation for each scenario, side by side. They
// share their columns z and the budget row, and each one's costs count by its weight.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "mip/formulation.hpp"
#include "prepare/prepared_plant.hpp"

namespace flexlot::mip {

class ExtensiveForm {
 public:
  /// The weights add up to 1.
  ExtensiveForm(const Instance& plant, std::span<const Scenario> scenarios, Units units);

  /// Its offset has what every plan pays.
  const LinearModel& model() const { return model_; }
  /// A lower bound on the expected cost, from one on the objective.
  double bound_from(double objective) const { return objective * money_unit_ - cut_off_; }

  /// These two take and give a whole plan for each scenario.
  std::vector<double> values_of(const std::vector<std::vector<Lot>>& plans) const;
  std::vector<std::vector<Lot>> lots_of(std::span<const double> values) const;

 private:
  struct Block {
    Block(prepare::PreparedPlant plant, Units units)
        : prepared(std::move(plant)), formulation(prepared.plant, {}, units) {}

    prepare::PreparedPlant prepared;
    Formulation formulation;
    /// For each of its rows and columns, that of the whole.
    std::vector<int> rows;
    std::vector<int> columns;
  };

  void add_block(Block& block, int scenario, double weight, Units units);
  void add_links();

  std::deque<Block> blocks_;
  LinearModel model_;
  int budget_row_ = -1;
  double money_unit_ = 1;
  double cut_off_ = 0;
};

}  // namespace flexlot::mip
