#include "flexlot/instance.hpp"

#include <algorithm>

#include "model/fields.hpp"

namespace flexlot {

double PerPeriod::sum(int periods) const {
  double total = 0;
  for (int t = 0; t < periods; ++t) total += (*this)[t];
  return total;
}

double PerPeriod::max() const {
  return values_.empty() ? constant_ : *std::max_element(values_.begin(), values_.end());
}

void PerPeriod::set(int period, int periods, double value) {
  if (value == (*this)[period]) return;
  if (is_constant()) values_.assign(periods, constant_);
  values_[period] = value;
}

bool PerPeriod::operator==(const PerPeriod& other) const {
  if (!other.is_constant()) return is_constant() ? other == *this : values_ == other.values_;
  const auto is_same = [&](double value) { return value == other.constant_; };
  return is_constant() ? is_same(constant_) : std::all_of(values_.begin(), values_.end(), is_same);
}

bool Instance::operator==(const Instance& other) const {
  const auto is_same = [&](const Field<Instance>& field) { return field.is_same(*this, other); };
  return name == other.name && periods == other.periods && items == other.items &&
         machines == other.machines && links == other.links && firm_lots == other.firm_lots &&
         frozen_periods == other.frozen_periods && changeovers == other.changeovers &&
         scenarios == other.scenarios && std::ranges::all_of(fields_of<Instance>(), is_same);
}

bool is_uncertain(const Instance& instance) {
  const auto has_error = [](const Item& item) { return item.forecast_error > 0; };
  return !instance.scenarios.empty() || std::ranges::any_of(instance.items, has_error);
}

Instance in_scenario(const Instance& instance, const Scenario& scenario) {
  Instance plant = instance;
  plant.scenarios = {};
  for (Item& item : plant.items) item.forecast_error = 0;
  for (const auto& [i, demand] : scenario.demand) plant.items.at(i).demand = demand;
  for (const auto& [j, capacity] : scenario.capacity) plant.machines.at(j).capacity = capacity;
  return plant;
}

std::vector<std::string> numbered_periods(int count) {
  std::vector<std::string> labels;
  for (int t = 1; t <= count; ++t) labels.push_back(std::to_string(t));
  return labels;
}

}  // namespace flexlot
