#include "search/link_guide.hpp"

#include <array>

namespace flexlot::search {
namespace {

int probe_quantity(const ScaledItem& item) { return 1 + item.mean_demand / 4; }

template <typename Visit>
void for_each_lot(const State& state, Visit visit) {
  const Schedule& schedule = state.schedule();
  for (const int link : schedule.open_links()) {
    for (int k = 0; k < schedule.lots_on(link); ++k) {
      const int t = schedule.period_on(link, k);
      visit(state.plant().links[link], t, state.plant().terms(link, t));
    }
  }
}

}  // namespace

LinkGuide::LinkGuide(const ScaledPlant& plant)
    : plant_(plant),
      supply_value_(plant.items.size() * plant.periods),
      time_value_(plant.capacity.size()),
      worth_(plant.links.size()) {}

std::int64_t LinkGuide::update_work() const {
  return std::ssize(supply_value_) * (2 + plant_.periods / kBlockPeriods / 4) +
         std::ssize(plant_.candidates) * plant_.periods / 6;
}

void LinkGuide::update(const State& state) {
  price_supply(state);
  price_time(state);
  for (const int link : plant_.candidates) {
    worth_[link] = static_cast<float>(saving(state, link) / plant_.links[link].price);
  }
}

void LinkGuide::price_supply(const State& state) {
  for (int i = 0; i < plant_.item_count(); ++i) {
    const ItemChange more{i, {probe_quantity(plant_.items[i]), 0, 0}};
    for (int t = 0; t < plant_.periods; ++t) {
      const std::array<std::int32_t, kMovePeriods> periods = {t};
      const float gain = state.ledger().cost(i) - state.ledger().price(periods.data(), &more, 1);
      supply_value_[i * plant_.periods + t] =
          (plant_.rules ? std::max(gain, 0.0F) : gain) / static_cast<float>(more.by[0]);
    }
  }
}

void LinkGuide::price_time(const State& state) {
  std::fill(time_value_.begin(), time_value_.end(), 0.0F);
  for_each_lot(state, [&](const ScaledLink& link, int t, const Terms& terms) {
    const double probe_time = 1 + terms.run_time(probe_quantity(plant_.items[link.item]));
    const double fullness =
        std::max(1 - std::max(state.schedule().idle(link.machine, t), 0) / probe_time, 0.0);
    const float unit_value =
        supply_value_[link.item * plant_.periods + t] - state.surcharge(link.item, terms);
    float& value = time_value_[link.machine * plant_.periods + t];
    value = std::max(value, static_cast<float>(fullness * unit_value * terms.units_per_tick));
  });
  // Supply from elsewhere is also worth the time that it frees here.
  for_each_lot(state, [&](const ScaledLink& link, int t, const Terms& terms) {
    const double freed = time_value_[link.machine * plant_.periods + t] * terms.ticks_per_unit;
    float& value = supply_value_[link.item * plant_.periods + t];
    value = std::max(value, static_cast<float>(freed) + state.surcharge(link.item, terms));
  });
}

float LinkGuide::saving(const State& state, int link) const {
  const int item = plant_.links[link].item;
  const int machine = plant_.links[link].machine;
  double sum = 0;
  for (int t = 0; t < plant_.periods; ++t) {
    const Terms& terms = plant_.terms(link, t);
    const double quantity =
        std::min(plant_.items[item].mean_demand, terms.quantity_in(plant_.capacity_of(machine, t)));
    const double value =
        quantity * (supply_value_[item * plant_.periods + t] - state.surcharge(item, terms));
    const double time = terms.setup_time + quantity * terms.ticks_per_unit;
    // Half a setup, since the lot often replaces another.
    const double cost = time * time_value_[machine * plant_.periods + t] + terms.setup_cost / 2;
    sum += std::max(value - cost, 0.0);
  }
  return static_cast<float>(sum);
}

}  // namespace flexlot::search
