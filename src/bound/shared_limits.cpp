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
// Rounding gains under one link, which matters only if there are few.
constexpr double kMostLinksToRound = 12;
constexpr double kLeastRoundedOff = 0.05;
constexpr std::size_t kMostRoundings = 4;
// So that a price holds itself once.
constexpr double kDivisorShare = 1 - 1e-12;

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

std::vector<double> divisors_of(double budget, std::vector<double> prices) {
  std::ranges::sort(prices);
  prices.erase(std::unique(prices.begin(), prices.end()), prices.end());
  std::vector<double> divisors;
  for (const double price : prices) {
    const double links = budget / price;
    if (links > kMostLinksToRound || links - std::floor(links) < kLeastRoundedOff) continue;
    // Of those that go into the budget equally often, the cheapest gives the strongest limit.
    if (!divisors.empty() && std::floor(budget / divisors.back()) == std::floor(links)) continue;
    if (divisors.size() < kMostRoundings) divisors.push_back(kDivisorShare * price);
  }
  return divisors;
}

}  // namespace

SharedLimits::SharedLimits(const Instance& instance, LinkPrices link_prices)
    : instance_(instance),
      periods_(instance.period_count()),
      links_with_limits_(link_prices == LinkPrices::kOfTheirOwn ? instance.link_count() : 0),
      cells_(instance),
      links_of_item_(affordable_links_by_item(instance)),
      is_plain_(plain_items(instance, links_of_item_)),
      link_scale_(kBudgetScale * std::sqrt(periods_)),
      link_uses_(instance.links.size()),
      has_room_(instance.links.size() * periods_) {
  for (const Machine& machine : instance.machines) {
    const double time = std::max(machine.capacity.max(), machine.overtime.max());
    per_time_.push_back(time > 0 ? 1 / time : 0);
  }
  if (const double space = usual_space(instance); space > 0) per_space_ = kStorageScale / space;
  std::vector<int> candidates;
  std::vector<double> prices;
  for (const std::vector<int>& links : links_of_item_) {
    for (const int k : links) {
      const Link& link = instance.links[k];
      for (int t = 0; t < periods_; ++t)
        has_room_[k * periods_ + t] = largest_lot(instance, link, t) > 0 ? 1 : 0;
      if (link.price() == 0) continue;
      candidates.push_back(k);
      prices.push_back(link.price());
    }
  }
  if (candidates.empty()) return;
  per_link_cost_ =
      link_scale_ * static_cast<double>(candidates.size()) / spent_on(instance, candidates);
  divisors_ = divisors_of(spending_limit(instance.budget), std::move(prices));
  for (const int k : candidates) {
    link_uses_[k] = uses_of_buying(instance.links[k]);
    if (k < links_with_limits_) link_uses_[k].push_back(use_of_link(k));
  }
}

std::vector<Use> SharedLimits::uses_of_buying(const Link& link) const {
  std::vector<Use> uses = {{kBudget, link.price() * per_link_cost_}};
  if (cells_.is_guest(link))
    uses.push_back({guest_limit(cells_.of_machine(link.machine)), -link_scale_});
  int limit = guest_limit(cells_.count());
  for (const double divisor : divisors_)
    uses.push_back({limit++, std::floor(link.price() / divisor) * divisor * per_link_cost_});
  return uses;
}

std::vector<double> SharedLimits::limits() const {
  std::vector<double> limits(guest_limit(cells_.count()));
  const double budget = spending_limit(instance_.budget);
  limits[kBudget] = budget * per_link_cost_;
  for (int j = 0; j < instance_.machine_count(); ++j) {
    for (int t = 0; t < periods_; ++t) {
      limits[capacity_limit(j, t)] = instance_.machines[j].capacity[t] * per_time_[j];
    }
  }
  for (int t = 0; instance_.storage && t < periods_; ++t) {
    limits[storage_limit(t)] = (*instance_.storage)[t] * per_space_;
  }
  for (const double divisor : divisors_)
    limits.push_back(std::floor(budget / divisor / kDivisorShare) * divisor * per_link_cost_);
  limits.resize(count());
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

void SharedLimits::price(int item, const CellCase& state, const LinkDecisions& decisions,
                         const PlanMix& mix, const std::function<bool(int)>& is_wanted,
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
  result.count = state.items[cells_.place_of(item)].count;
  for (const int k : links_of_item_[item]) {
    if (decisions[k] != LinkDecision::kBought) continue;
    --result.count.least;
    if (result.count.most != LinkCount::kAny) --result.count.most;
  }
  for (const int k : links_of_item_[item]) {
    const Link& link = instance_.links[k];
    const std::span<Offer> offers(&result.offers[result.links.size() * periods_], periods_);
    PricedLink& priced =
        result.links.emplace_back(PricedLink{mix.shared().price_of(link_uses_[k]), link.price()});
    if (decisions[k] == LinkDecision::kBought)
      result.prepaid += std::exchange(priced, {0, 0}).price;
    if (decisions[k] == LinkDecision::kBarred ||
        (priced.cost > 0 && (result.count.most <= 0 || !is_wanted(k)))) {
      priced = {kUnlimited, kUnlimited};
      std::ranges::fill(offers, Offer{kUnlimited, 0});
      continue;
    }
    const bool is_paid = state.has_to_itself(link.machine);
    for (int t = 0; t < periods_; ++t) {
      const double for_time = is_paid ? 0 : price_of_time(link.machine, t, mix);
      offers[t] = has_room_[k * periods_ + t] == 0
                      ? Offer{kUnlimited, 0}
                      : Offer{link.setup_cost[t] + for_time * link.setup_time[t],
                              link.unit_cost[t] + for_time * link.unit_time[t]};
    }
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
  for (const int k : bought) uses.insert(uses.end(), link_uses_[k].begin(), link_uses_[k].end());
  for (const auto& [own, t, quantity, role] : lots) {
    const Link& link = instance_.links[links_of_item_[item][own]];
    const double time = role < 0
                            ? link.setup_time[t] + link.unit_time[t] * quantity
                            : offers.roles[role].time + offers.roles[role].unit_time * quantity;
    uses.push_back(use_of_time(link.machine, t, time));
  }
  for (int t = 0; t < std::ssize(offers.rent) && t < std::ssize(plan.stock); ++t) {
    const double space = plan.stock[t] * instance_.items[item].space;
    if (space > 0) uses.push_back({storage_limit(t), space * per_space_});
  }
  add_up(uses);
  return {.uses = std::move(uses), .bought = std::move(bought)};
}

}  // namespace flexlot::bound
