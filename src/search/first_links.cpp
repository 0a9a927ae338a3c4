#include "search/first_links.hpp"

#include <algorithm>

namespace flexlot::search {
namespace {

std::pair<bool, double> urgency_rank(const ScaledPlant& plant, int i) {
  const ScaledItem& item = plant.items[i];
  const double speed = item.links.empty() ? 0 : plant.terms(item.links.front(), 0).units_per_tick;
  const float lost = plant.rules ? plant.rules->lost_rate[(i + 1) * plant.periods - 1] : 0;
  return {!item.never_late, (item.late_rate.front() - lost) * speed};
}

}  // namespace

std::vector<FirstLinks> choose_first_links(const ScaledPlant& plant) {
  std::vector<FirstLinks> chosen;
  std::vector<int> links_on_machine(plant.machine_count());
  const auto use = [&](FirstLinks& own, int link) {
    own.links.push_back(link);
    ++links_on_machine[plant.links[link].machine];
  };
  for (int i = 0; i < plant.item_count(); ++i) {
    FirstLinks& own = chosen.emplace_back(FirstLinks{i});
    for (const int link : plant.items[i].links) {
      if (plant.links[link].price == 0) use(own, link);
    }
  }
  std::ranges::stable_sort(chosen, {},
                           [&](const FirstLinks& own) { return urgency_rank(plant, own.item); });

  const auto appeal = [&](int link) {
    return std::pair(plant.links[link].price, links_on_machine[plant.links[link].machine]);
  };
  double spent = 0;
  for (FirstLinks& own : chosen) {
    const std::vector<int>& links = plant.items[own.item].links;
    if (links.empty() || !own.links.empty()) continue;
    const int best = std::ranges::min(links, {}, appeal);
    if (spent + plant.links[best].price > plant.budget) continue;
    spent += plant.links[best].price;
    use(own, best);
  }
  return chosen;
}

}  // namespace flexlot::search
