#include "bound/shared_limits.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/budget.hpp"
#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"

namespace flexlot::bound {
namespace {

// A link serves every period, so its price must move further than a machine-period's.
constexpr double kBudgetScale = 0.3;
constexpr double kStorageScale = 1;
constexpr double kLeastPlainShare = 0.75;

bool has_no_rule(const Instance& instance, const Item& item, const std::vector<int>& links) {
  return StockCost(item, instance.period_count()).is_plain() && item.receipts.max() == 0 &&
         (!instance.storage || item.space == 0) && std::ranges::none_of(links, [&](int k) {
           return is_sized(instance.links[k]) || keeps_setup(instance, instance.links[k]);
         });
}

// Planning an item as a plain one is weaker, but far faster.
std::vector<bool> plain_items(const Instance& instance,
                              const std::vector<std::vector<int>>& links) {
  std::vector<bool> is_plain(instance.items.size());
  for (int i = 0; i < instance.item_count(); ++i) {
    is_plain[i] = has_no_rule(instance, instance.items[i], links[i]);
  }
  const auto plain = static_cast<double>(std::ranges::count(is_plain, true));
  if (plain < kLeastPlainShare * instance.item_count()) is_plain.assign(is_plain.size(), false);
  return is_plain;
}

// What one machine makes in a period takes about this much.
double usual_space(const Instance& instance) {
  const int periods = instance.period_count();
  double space = 0;
  for (const Item& item : instance.items) space += item.space * item.demand.sum(periods);
  return space / periods / std::max(instance.machine_count(), 1);
}

}  // namespace

SharedLimits::SharedLimits(const Instance& instance)
    : instance_(instance),
      periods_(instance.period_count()),
      first_size_limit_(storage_limit(instance.storage ? periods_ : 0)),
      links_of_item_(affordable_links_by_item(instance)),
      is_plain_(plain_items(instance, links_of_item_)),
      per_quantity_(instance.links.size() * periods_) {
  for (const Machine& machine : instance.machines) {
    const double time = std::max(machine.capacity.max(), machine.overtime.max());
    per_time_.push_back(time > 0 ? 1 / time : 0);
  }
  if (const double space = usual_space(instance); space > 0) per_space_ = kStorageScale / space;
  count_ = size_limit(std::ranges::count(is_plain_, true) > 0 ? instance.link_count() : 0, 0);
  double link_costs = 0;
  int candidates = 0;
  for (int i = 0; i < instance.item_count(); ++i) {
    const double required = is_plain_[i] ? required_so_far(instance.items[i], periods_).back() : 0;
    for (const int k : links_of_item_[i]) {
      link_costs += instance.links[k].price();
      candidates += instance.links[k].price() > 0 ? 1 : 0;
      for (int t = 0; t < periods_; ++t) {
        const double most = largest_lot(instance, instance.links[k], t);
        per_quantity_[k * periods_ + t] = most == 0 ? kUnlimited : most < required ? 1 / most : 0;
      }
    }
  }
  if (link_costs > 0) per_link_cost_ = kBudgetScale * std::sqrt(periods_) * candidates / link_costs;
}

std::vector<double> SharedLimits::limits() const {
  std::vector<double> limits(count_);
  limits[kBudget] = spending_limit(instance_.budget) * per_link_cost_;
  for (int j = 0; j < instance_.machine_count(); ++j) {
    for (int t = 0; t < periods_; ++t) {
      limits[capacity_limit(j, t)] = instance_.machines[j].capacity[t] * per_time_[j];
    }
  }
  for (int t = 0; instance_.storage && t < periods_; ++t) {
    limits[storage_limit(t)] = (*instance_.storage)[t] * per_space_;
  }
  return limits;
}

double SharedLimits::with_overtime(int limit) const {
  const int machine = machine_of(limit);
  return most_time(instance_.machines[machine], limit - capacity_limit(machine, 0)) *
         per_time_[machine];
}

std::vector<Reserve> SharedLimits::overtime() const {
  std::vector<Reserve> reserves;
  for (int j = 0; j < instance_.machine_count(); ++j) {
    const Machine& machine = instance_.machines[j];
    for (int t = 0; t < periods_; ++t) {
      if (machine.overtime[t] == 0) continue;
      reserves.resize(capacity_limit(j, t));
      reserves.push_back(
          {machine.overtime[t] * per_time_[j], machine.overtime_cost[t] / per_time_[j]});
    }
  }
  return reserves;
}

void SharedLimits::price(int item, const LinkDecisions& decisions, const PlanMix& mix,
                         ItemOffers& result) const {
  result.offers.resize(links_of_item_[item].size() * periods_);
  result.links.clear();
  result.paid_setups.clear();
  result.prepaid = 0;
  result.rent.clear();
  const double space = instance_.storage ? instance_.items[item].space * per_space_ : 0;
  for (int t = 0; space > 0 && t < periods_; ++t) {
    result.rent.push_back(mix.price(storage_limit(t)) * space);
  }
  Offer* offer = result.offers.data();
  for (const int k : links_of_item_[item]) {
    const Link& link = instance_.links[k];
    PricedLink priced{mix.price(kBudget) * per_link_cost_ * link.price(), link.price()};
    if (decisions[k] == LinkDecision::kBought)
      result.prepaid += std::exchange(priced, {0, 0}).price;
    const bool is_barred = decisions[k] == LinkDecision::kBarred;
    if (is_barred) priced = {kUnlimited, kUnlimited};
    for (int t = 0; t < periods_; ++t, ++offer) {
      const double per_quantity = per_quantity_[k * periods_ + t];
      if (is_barred || per_quantity == kUnlimited) {
        *offer = {kUnlimited, 0};
        continue;
      }
      const double for_time = price_of_time(link.machine, t, mix);
      const double for_size = per_quantity > 0 ? mix.price(size_limit(k, t)) : 0;
      *offer = {link.setup_cost[t] + for_time * link.setup_time[t] - for_size,
                link.unit_cost[t] + for_time * link.unit_time[t] + for_size * per_quantity};
      if (offer->setup >= 0) continue;
      priced.price += std::exchange(offer->setup, 0);
      result.paid_setups.push_back({static_cast<int>(result.links.size()), t, 0});
    }
    result.links.push_back(priced);
  }
}

ItemPlan SharedLimits::uses(int item, const LinkDecisions& decisions, const ItemOffers& offers,
                            PricedPlan& plan) const {
  std::vector<RoutedLot>& lots = plan.lots;
  for (const RoutedLot& paid : offers.paid_setups) {
    const auto is_same = [&](const RoutedLot& lot) {
      return lot.link == paid.link && lot.period == paid.period;
    };
    const bool is_taken = std::count(plan.links.begin(), plan.links.end(), paid.link) > 0;
    if (is_taken && std::none_of(lots.begin(), lots.end(), is_same)) lots.push_back(paid);
  }
  std::vector<int> bought;
  for (const int own : plan.links) {
    const auto is_on_it = [&](const RoutedLot& lot) { return lot.link == own; };
    const auto [price, cost] = offers.links[own];
    if (cost > 0 && (price != 0 || std::ranges::any_of(lots, is_on_it))) {
      bought.push_back(links_of_item_[item][own]);
    }
  }
  for (const int k : links_of_item_[item]) {
    if (decisions[k] == LinkDecision::kBought) bought.push_back(k);
  }
  std::ranges::sort(bought);
  std::vector<Use> uses;
  const double spent = spent_on(instance_, bought);
  if (spent > 0) uses.push_back({kBudget, spent * per_link_cost_});
  for (const auto& [own, t, quantity, role] : lots) {
    const int k = links_of_item_[item][own];
    const Link& link = instance_.links[k];
    const double time = role < 0
                            ? link.setup_time[t] + link.unit_time[t] * quantity
                            : offers.roles[role].time + offers.roles[role].unit_time * quantity;
    uses.push_back(use_of_time(link.machine, t, time));
    const double per_quantity = per_quantity_[k * periods_ + t];
    if (per_quantity > 0 && role < 0)
      uses.push_back({size_limit(k, t), quantity * per_quantity - 1});
  }
  for (int t = 0; t < std::ssize(offers.rent) && t < std::ssize(plan.stock); ++t) {
    const double space = plan.stock[t] * instance_.items[item].space;
    if (space > 0) uses.push_back({storage_limit(t), space * per_space_});
  }
  std::sort(uses.begin(), uses.end(), [](const Use& a, const Use& b) { return a.limit < b.limit; });
  return {0, std::move(uses), std::move(bought)};
}

}  // namespace flexlot::bound
