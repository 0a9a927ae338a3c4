#include "explain/leeway.hpp"

#include <algorithm>
#include <utility>

#include "explain/lateness.hpp"
#include "model/budget.hpp"
#include "model/link_table.hpp"
#include "model/lot_places.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"
#include "model/tolerance.hpp"

namespace flexlot {
namespace {

// What a machine that counts as full must still be able to make, as a share of the shortage.
constexpr double kLeastRelief = 0.01;

std::pair<int, int> period_and_link(const Leeway::LinkedLot& lot) { return {lot.period, lot.link}; }

std::vector<bool> items_with_surplus(const Instance& instance) {
  std::vector<bool> items;
  items.reserve(instance.items.size());
  for (const Item& item : instance.items) {
    items.push_back(item.safety_stock.max() > 0 || item.receipts.max() > 0);
  }
  for (const Link& link : instance.links) {
    if (is_sized(link)) items[link.item] = true;
  }
  for (const Lot& lot : instance.firm_lots) items[lot.item] = true;
  return items;
}

}  // namespace

Leeway::Leeway(const Instance& instance, std::span<const Lot> lots, double budget,
               std::optional<Design> design)
    : instance_(instance),
      verdict_(check(instance, lots)),
      budget_(budget),
      design_(design),
      links_(instance.items.size()),
      is_open_(instance.links.size()),
      lots_(instance.items.size()),
      may_have_surplus_(items_with_surplus(instance)) {
  for (int k = 0; k < instance.link_count(); ++k) {
    const Link& link = instance.links[k];
    links_[link.item].push_back(k);
    is_open_[k] =
        link.installed || (!design && verdict_.spent + link.cost <= spending_limit(budget));
  }
  for (const int k : verdict_.new_links) is_open_[k] = true;
  if (design) {
    for (const int k : design_links(instance, *design)) is_open_[k] = true;
  }

  const LinkTable table(instance);
  for (const Lot& lot : instance.firm_lots)
    firm_.emplace(lot.period, table.find(lot.item, lot.machine));
  for (const Lot& lot : lots) {
    // The checker leaves out the same lots.
    if (!is_real_lot(instance, lot)) continue;
    if (const int k = table.find(lot.item, lot.machine); k != kNoLink)
      lots_[lot.item].push_back({lot.period, k, lot.quantity});
  }
  for (std::vector<LinkedLot>& own : lots_) std::ranges::sort(own, {}, period_and_link);
}

Headroom Leeway::headroom(int item, int period, double balance) const {
  const Item& own = instance_.items[item];
  Headroom room;
  // A limit that has risen to what is forced leaves no room either.
  if (own.max_stock) room.quantity = (*own.max_stock)[period] - std::max(balance, 0.0);
  if (instance_.storage && own.space > 0) {
    const double fits = (verdict_.space_limit[period] - verdict_.space_taken[period]) / own.space;
    if (fits < room.quantity) room = {fits, Bar::kStorage};
  }
  room.quantity = std::max(room.quantity, 0.0) + std::max(-balance, 0.0);
  return room;
}

std::variant<Room, Bar> Leeway::room_for(int link, int period, double shortage,
                                         Headroom reach) const {
  const Link& terms = instance_.links[link];
  if (period < instance_.frozen_periods) return Bar::kFrozen;
  if (period < terms.available_from) return Bar::kNotAvailable;
  const double time = most_time(instance_.machines[terms.machine], period);
  const double load = verdict_.load[terms.machine][period];
  if (load >= time) return Bar::kTime;
  const std::vector<LinkedLot>& lots = lots_[terms.item];
  const auto own = std::ranges::lower_bound(lots, std::pair(period, link), {}, period_and_link);
  const bool has_lot = own != lots.end() && period_and_link(*own) == std::pair(period, link);
  const double present = has_lot ? own->quantity : 0;
  const double quantity =
      (time - load - (has_lot ? 0 : terms.setup_time[period])) / terms.unit_time[period];
  if (quantity <= (load >= kFullLoad * time ? kLeastRelief : kTolerance) * shortage)
    return Bar::kTime;
  if (is_firm(link, period)) return Bar::kFirmLot;
  const double crumb = kTolerance * (is_sized(terms) ? std::max(shortage, present) : shortage);
  const double least = (lot_at_least(terms, present + crumb) - present) * (1 - kTolerance);
  if (least > quantity) return Bar::kLotSize;
  if (least > reach.quantity) return reach.bar;
  return Room{link, period, quantity, present};
}

}  // namespace flexlot
