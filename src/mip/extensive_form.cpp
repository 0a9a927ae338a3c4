#include "mip/extensive_form.hpp"

#include <algorithm>
#include <map>

namespace flexlot::mip {

ExtensiveForm::ExtensiveForm(const Instance& plant, std::span<const Scenario> scenarios,
                             Units units) {
  const double budget = prepare::net_out(plant).plant.budget;
  for (const Scenario& scenario : scenarios) {
    const Instance own = in_scenario(plant, scenario);
    prepare::PreparedPlant prepared =
        units == Units::kScaled ? prepare::prepare(own) : prepare::net_out(own);
    // The scenarios share one budget row, which preparing may have lowered for each alone.
    prepared.plant.budget = budget;
    blocks_.emplace_back(std::move(prepared), units);
  }
  if (units == Units::kScaled)
    money_unit_ = blocks_.front().formulation.in_money(1) / static_cast<double>(blocks_.size());
  for (int s = 0; s < std::ssize(blocks_); ++s)
    add_block(blocks_[s], s, scenarios[s].weight, units);
  add_links();
}

void ExtensiveForm::add_block(Block& block, int scenario, double weight, Units units) {
  const LinearModel& own = block.formulation.model();
  const double scale = weight * block.formulation.in_money(1) / money_unit_;
  model_.offset += scale * own.offset + weight * block.prepared.sunk_cost / money_unit_;
  model_.may_presolve = model_.may_presolve && own.may_presolve;
  cut_off_ += weight * block.prepared.cut_off;
  for (int row = 0; row < own.row_count(); ++row) {
    Meaning meaning = own.row_meaning[row];
    const bool is_shared = meaning.role == Role::kBudget;
    if (!is_shared) meaning.scenario = scenario;
    block.rows.push_back(is_shared && scenario > 0
                             ? budget_row_
                             : model_.add_row(meaning, own.row_lower[row], own.row_upper[row]));
    if (is_shared) budget_row_ = block.rows.back();
  }
  block.columns.resize(own.cost.size());
  for (int column = 0; column < own.column_count(); ++column) {
    Meaning meaning = own.column_meaning[column];
    if (meaning.role == Role::kLink) continue;
    meaning.scenario = scenario;
    const double cost = scale * own.cost[column];
    block.columns[column] =
        model_.add_column(meaning, units == Units::kScaled && cost < kLeastCost ? 0 : cost,
                          own.column_upper[column], own.is_integer[column]);
    for (int e = own.column_start[column]; e < own.column_start[column + 1]; ++e)
      model_.add_entry(block.rows[own.entry_row[e]], own.entry_value[e]);
  }
}

void ExtensiveForm::add_links() {
  std::map<std::pair<int, int>, std::vector<std::pair<Block*, int>>> copies;
  for (Block& block : blocks_) {
    const std::vector<Meaning>& meanings = block.formulation.model().column_meaning;
    for (int column = 0; column < std::ssize(meanings); ++column) {
      const Meaning& meaning = meanings[column];
      if (meaning.role == Role::kLink)
        copies[{meaning.item, meaning.machine}].emplace_back(&block, column);
    }
  }
  for (const auto& [link, list] : copies) {
    const int shared = model_.add_column({Role::kLink, link.first, link.second}, 0, 1, true);
    for (const auto& [block, column] : list) {
      block->columns[column] = shared;
      const LinearModel& own = block->formulation.model();
      for (int e = own.column_start[column]; e < own.column_start[column + 1]; ++e) {
        const int row = block->rows[own.entry_row[e]];
        if (row != budget_row_ || block == list.front().first)
          model_.add_entry(row, own.entry_value[e]);
      }
    }
  }
}

std::vector<double> ExtensiveForm::values_of(const std::vector<std::vector<Lot>>& plans) const {
  std::vector<double> values(model_.cost.size());
  for (std::size_t s = 0; s < blocks_.size(); ++s) {
    const Block& block = blocks_[s];
    const std::vector<double> own = block.formulation.values_of(block.prepared.own_lots(plans[s]));
    for (std::size_t column = 0; column < own.size(); ++column) {
      double& value = values[block.columns[column]];
      value = std::max(value, own[column]);
    }
  }
  return values;
}

std::vector<std::vector<Lot>> ExtensiveForm::lots_of(std::span<const double> values) const {
  std::vector<std::vector<Lot>> plans;
  for (const Block& block : blocks_) {
    std::vector<double> own;
    own.reserve(block.columns.size());
    for (const int column : block.columns) own.push_back(values[column]);
    plans.push_back(block.prepared.whole_lots(block.formulation.lots_of(own)));
  }
  return plans;
}

}  // namespace flexlot::mip
