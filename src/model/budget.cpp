#include "model/budget.hpp"

#include <algorithm>

#include "model/requirements.hpp"

namespace flexlot {

double spent_on(const Instance& instance, const std::vector<int>& bought) {
  double spent = 0;
  for (const int k : bought) spent += instance.links[k].price();
  return spent;
}

int most_links(const Instance& instance, double budget) {
  std::vector<double> prices;
  for (const Link& link : instance.links) {
    if (link.price() > 0) prices.push_back(link.price());
  }
  std::ranges::sort(prices);
  double left = spending_limit(budget);
  return static_cast<int>(std::ranges::count_if(prices, [&](double price) {
    left -= price;
    return left >= 0;
  }));
}

bool has_links_to_choose(const Instance& instance) {
  return std::ranges::any_of(instance.links, [&](const Link& link) {
    return link.price() > 0 && is_affordable(instance, link);
  });
}

Instance with_only(const Instance& instance, const std::vector<int>& bought) {
  Instance narrowed = instance;
  narrowed.budget = 0;
  for (const int k : bought) narrowed.links[k].installed = true;
  std::erase_if(narrowed.links, [](const Link& link) { return !link.installed; });
  return narrowed;
}

}  // namespace flexlot
