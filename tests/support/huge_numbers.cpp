#include "support/huge_numbers.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/fields.hpp"
#include "model/random.hpp"
#include "support/plants.hpp"

namespace flexlot::test {
namespace {

// Beyond all that a tiny plant can use or pay for.
constexpr double kPlenty = 60;

double huge_number(Random& random) {
  return std::array{99'999'999.0, 999'999'999.0, 1e10, 1e12}[random.below(4)];
}

template <typename Change>
void in_some_periods(Random& random, int periods, Change change) {
  const bool is_always = random.chance(0.4);
  for (int t = 0; t < periods; ++t) {
    if (is_always || random.chance(0.4)) change(t);
  }
}

// Where a limit is huge, a huge time or price could be met, and would not mean "never".
void bar_link(Twins& twins, int k, Random& random) {
  Link& tame = twins.tame.links[k];
  Link& huge = twins.huge.links[k];
  const int periods = twins.tame.period_count();
  const double never = huge_number(random);
  if (!tame.installed && twins.huge.budget < kPlenty && random.chance(0.3)) {
    tame.cost = kPlenty;
    huge.cost = never;
    return;
  }
  const std::array fields = {&Link::unit_cost, &Link::setup_cost, &Link::unit_time,
                             &Link::setup_time};
  const bool is_unlimited = twins.huge.machines[huge.machine].capacity.max() > kPlenty;
  const auto field = fields[random.below(is_unlimited ? 2 : 4)];
  in_some_periods(random, periods, [&](int t) {
    tame.setup_time.set(t, periods, 2 * kPlenty);
    (huge.*field).set(t, periods, never);
  });
}

void change_item(Twins& twins, int i, Random& random) {
  Item& tame = twins.tame.items[i];
  Item& huge = twins.huge.items[i];
  const int last = twins.tame.period_count() - 1;
  if (!tame.backlog_cost) {
    if (random.chance(0.7)) huge.backlog_cost = huge_number(random);
  } else if (random.chance(0.1)) {
    tame.holding_cost = huge.holding_cost = 0;
    tame.initial_stock = kPlenty;
    huge.initial_stock = huge_number(random);
  } else if (random.chance(0.1) && last == 0 && twins.huge.machines.size() == 1 &&
             twins.huge.machines[0].capacity[0] < kPlenty) {
    tame.demand = kPlenty;
    huge.demand = 999'999'999;
    twins.surcharge += (*tame.backlog_cost)[0] * (huge.demand[0] - kPlenty);
  } else if (tame.initial_stock == 0 && random.chance(0.2)) {
    // No unit is worth holding at this cost.
    const int t = random.below(last + 1);
    tame.holding_cost.set(t, last + 1, 1e5);
    huge.holding_cost.set(t, last + 1, huge_number(random));
  }
}

}  // namespace

Twins with_huge_numbers(std::uint64_t seed) {
  Twins twins{tiny_whole_plant(seed), tiny_whole_plant(seed)};
  Random random(seed, 1);
  const int periods = twins.tame.period_count();
  if (random.chance(0.2)) {
    twins.tame.budget = kPlenty;
    twins.huge.budget = huge_number(random);
  }
  for (int j = 0; j < twins.tame.machine_count(); ++j) {
    if (!random.chance(0.2)) continue;
    in_some_periods(random, periods, [&](int t) {
      twins.tame.machines[j].capacity.set(t, periods, kPlenty);
      twins.huge.machines[j].capacity.set(t, periods, huge_number(random));
    });
  }
  for (int k = 0; k < twins.tame.link_count(); ++k) {
    if (random.chance(0.4)) bar_link(twins, k, random);
  }
  for (int i = 0; i < twins.tame.item_count(); ++i) change_item(twins, i, random);
  return twins;
}

Twins with_huge_setups(std::uint64_t seed) {
  Twins twins{tiny_setup_plant(seed), tiny_setup_plant(seed)};
  Random random(seed, 1);
  const int periods = twins.tame.period_count();
  const bool is_unlimited = random.chance(0.25);
  if (is_unlimited) {
    in_some_periods(random, periods, [&](int t) {
      twins.tame.machines[0].capacity.set(t, periods, kPlenty);
      twins.huge.machines[0].capacity.set(t, periods, huge_number(random));
    });
  }
  const auto bars_by_time = [&] { return !is_unlimited && random.chance(0.5); };
  for (int k = 0; k < twins.tame.link_count(); ++k) {
    if (!random.chance(0.2)) continue;
    const auto field = bars_by_time() ? &Link::setup_time : &Link::setup_cost;
    in_some_periods(random, periods, [&](int t) {
      twins.tame.links[k].setup_time.set(t, periods, 2 * kPlenty);
      (twins.huge.links[k].*field).set(t, periods, huge_number(random));
    });
  }
  for (std::size_t k = 0; k < twins.tame.changeovers.size(); ++k) {
    if (!random.chance(0.4)) continue;
    twins.tame.changeovers[k].time = 2 * kPlenty;
    Changeover& huge = twins.huge.changeovers[k];
    (bars_by_time() ? huge.time : huge.cost) = huge_number(random);
  }
  return twins;
}

Instance with_any_numbers(std::uint64_t seed) {
  Instance plant = awkward_plant(seed, 3, 2, 4);
  Random random(seed, 1);
  const auto any = [&] { return std::pow(10.0, random.between(-6, 12)); };
  each_field(plant, [&](auto& record, const auto& field) {
    if (field.range == FieldRange::kRelativeError) return;
    if (field.type() != FieldType::kNumber || !field.is_given(record) || !random.chance(0.1))
      return;
    PerPeriod* const values = field.series(record);
    if (values == nullptr || random.chance(0.5)) return field.assign(record, any());
    values->set(random.below(4), 4, any());
  });
  // A safety stock needs a shortfall cost, which is at most the backlog cost.
  for (Item& item : plant.items) {
    if (item.safety_stock.max() == 0) continue;
    PerPeriod cost = item.shortfall_cost.value_or(any());
    for (int t = 0; item.backlog_cost && t < plant.period_count(); ++t) {
      cost.set(t, plant.period_count(), std::min(cost[t], (*item.backlog_cost)[t]));
    }
    item.shortfall_cost = cost;
  }
  return plant;
}

}  // namespace flexlot::test
