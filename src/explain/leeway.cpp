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
  for (const Lot& lot : instance.firm_lots) {
    if (lot.quantity > 0) items[lot.item] = true;
  }
  return items;
}

// Of those from `first` on, keeps each that is cheaper than all that are as quick.
void drop_dominated(std::vector<Room>& rooms, std::size_t first) {
  const auto own = std::span(rooms).subspan(first);
  std::ranges::stable_sort(
      own, {}, [](const Room& room) { return std::pair(room.setup.time, room.setup.cost); });
  std::size_t kept = 0;
  for (const Room& room : own) {
    if (kept == 0 || room.setup.cost < own[kept - 1].setup.cost) own[kept++] = room;
  }
  rooms.resize(first + kept);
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
    if (!is_real_lot(instance, lot) || instance.machines[lot.machine].keeps_setup) continue;
    if (const int k = table.find(lot.item, lot.machine); k != kNoLink)
      lots_[lot.item].push_back({lot.period, k, lot.quantity});
  }
  if (keeps_setups(instance)) {
    chain_ = std::make_unique<SetupChain>(instance, lots, verdict_);
    for (int place = 0; place < std::ssize(chain_->lots()); ++place) {
      const Lot& lot = chain_->lots()[place].lot;
      lots_[lot.item].push_back(
          {lot.period, table.find(lot.item, lot.machine), lot.quantity, place});
    }
  }
  for (std::vector<LinkedLot>& own : lots_) std::ranges::sort(own, {}, period_and_link);
}

bool Leeway::makes(int item) const {
  return std::ranges::any_of(lots_[item], [](const LinkedLot& lot) { return lot.quantity > 0; });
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

Bars Leeway::find_rooms(int link, int period, double shortage, Headroom reach,
                        std::vector<Room>& rooms) const {
  const Link& terms = instance_.links[link];
  if (period < instance_.frozen_periods) return only(Bar::kFrozen);
  if (period < terms.available_from) return only(Bar::kNotAvailable);
  const std::vector<LinkedLot>& lots = lots_[terms.item];
  const auto own = std::ranges::lower_bound(lots, std::pair(period, link), {}, period_and_link);
  Room room{link, period};
  if (own != lots.end() && period_and_link(*own) == std::pair(period, link)) {
    room.present = own->quantity;
    room.has_minimum = own->place == kNoPlace || chain_->lots()[own->place].needs_setup;
  } else if (keeps_setup(instance_, terms)) {
    return find_places(room, shortage, reach, rooms);
  } else {
    room.setup = {terms.setup_time[period], terms.setup_cost[period]};
  }
  if (const std::optional<Bar> bar = measure(room, shortage, reach)) return only(*bar);
  rooms.push_back(room);
  return {};
}

Bars Leeway::find_places(Room room, double shortage, Headroom reach,
                         std::vector<Room>& rooms) const {
  const Link& terms = instance_.links[room.link];
  const auto [first, last] = chain_->places(terms.machine, room.period);
  const bool is_used_up = verdict_.load[terms.machine][room.period] >=
                          kFullLoad * most_time(instance_.machines[terms.machine], room.period);
  Bars bars;
  std::size_t alike = rooms.size();
  for (room.place = first; room.place <= last; ++room.place) {
    // The last place bears on a later period, and the first may be free of the minimum.
    if (room.place == last) drop_dominated(rooms, alike);
    room.has_minimum = chain_->item_before(terms.machine, room.place) != terms.item;
    const std::optional<SetupShift> shift = chain_->inserting(terms, room.period, room.place);
    if (!shift) {
      bars |= only(is_used_up ? Bar::kTime : Bar::kNextSetup);
      continue;
    }
    room.setup = *shift;
    if (const std::optional<Bar> bar = measure(room, shortage, reach)) {
      bars |= only(*bar);
      continue;
    }
    rooms.push_back(room);
    if (!room.has_minimum) alike = rooms.size();
  }
  return bars;
}

// Sets the room's quantity, unless it is no room.
std::optional<Bar> Leeway::measure(Room& room, double shortage, Headroom reach) const {
  const Link& terms = instance_.links[room.link];
  const double time = most_time(instance_.machines[terms.machine], room.period);
  const double load = verdict_.load[terms.machine][room.period];
  room.quantity = (time - load - room.setup.time) / terms.unit_time[room.period];
  if (room.quantity <= (load >= kFullLoad * time ? kLeastRelief : kTolerance) * shortage)
    return Bar::kTime;
  if (is_firm(room.link, room.period)) return Bar::kFirmLot;
  const double crumb = kTolerance * (is_sized(terms) ? std::max(shortage, room.present) : shortage);
  const double smallest = lot_at_least(lot_sizes(terms, room.has_minimum), room.present + crumb);
  const double least = (smallest - room.present) * (1 - kTolerance);
  if (least > room.quantity) return Bar::kLotSize;
  if (least > reach.quantity) return reach.bar;
  return std::nullopt;
}

}  // namespace flexlot
