#include "io/tables/running_order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "model/lot_places.hpp"

namespace flexlot::tables {

std::vector<std::size_t> running_order(std::span<const Turn> turns, const Table& table,
                                       Findings& findings) {
  std::vector<std::size_t> order(turns.size());
  std::iota(order.begin(), order.end(), 0);
  const int column = table.column(kSequence);
  if (column == kAbsent) return order;

  std::map<std::pair<int, int>, std::vector<std::size_t>> groups;
  for (const std::size_t k : order) groups[{turns[k].machine, turns[k].period}].push_back(k);
  for (const auto& [key, places] : groups) {
    std::vector<std::size_t> lots = places;
    std::ranges::stable_sort(lots, {}, [&](std::size_t k) {
      return turns[k].sequence.value_or(std::numeric_limits<double>::infinity());
    });
    for (std::size_t k = 0; k < lots.size(); ++k) {
      order[places[k]] = lots[k];
      const Turn& turn = turns[lots[k]];
      if (k == 0 || !turns[lots[k - 1]].sequence) continue;
      const Turn& before = turns[lots[k - 1]];
      if (turn.sequence && turn.sequence != before.sequence) continue;
      findings.warn(table.place(turn.row, column),
                    fmt::format("this is {}, so the lot runs after that of {}.",
                                turn.sequence ? "not the only lot with this number" : "blank",
                                table.sheet().row_name(before.row.number)));
    }
  }
  return order;
}

std::vector<Lot> in_order_of(std::span<const Lot> list, std::span<const Lot> schedule,
                             const Instance& instance) {
  const std::map<LotPlace, Lot> before = lots_by_place(instance, list);
  std::map<LotPlace, Lot> left = lots_by_place(instance, schedule);
  std::map<LotPlace, int> to_come;
  for (const Lot& lot : list) ++to_come[place_in_shop(lot)];

  std::vector<Lot> lots;
  for (Lot lot : list) {
    const LotPlace place = place_in_shop(lot);
    const auto edited = left.find(place);
    if (edited == left.end()) {
      if (before.at(place).quantity == 0) lots.push_back(lot);
      continue;
    }
    // Of an item's two lots, the later one takes up the change.
    double& rest = edited->second.quantity;
    lot.quantity = --to_come[place] == 0 ? rest : std::min(lot.quantity, rest);
    rest -= lot.quantity;
    lots.push_back(lot);
  }
  std::ranges::copy_if(schedule, std::back_inserter(lots),
                       [&](const Lot& lot) { return !before.contains(place_in_shop(lot)); });
  return lots;
}

}  // namespace flexlot::tables
