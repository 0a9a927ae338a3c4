#include <algorithm>
#include <array>
#include <iterator>

#include "flexlot/check.hpp"
#include "flexlot/replan.hpp"
#include "model/lot_places.hpp"

namespace flexlot {
namespace {

constexpr auto kChangeNames =
    std::to_array<std::string_view>({"new", "dropped", "moved", "resized"});

// Takes out, as moved, each lot that is gone and a new one of its item that has the key it wants.
template <typename Wanted, typename Key>
void pair_moved(std::vector<Lot>& gone, std::vector<Lot>& fresh, Wanted wanted, Key key,
                std::vector<LotChange>& changes) {
  std::multimap<std::pair<int, double>, Lot> unpaired;
  for (const Lot& lot : fresh) unpaired.emplace(std::pair(lot.item, key(lot)), lot);
  std::erase_if(gone, [&](const Lot& lot) {
    const auto [first, end] = unpaired.equal_range({lot.item, wanted(lot)});
    if (first == end) return false;
    changes.push_back({Change::kMoved, lot, first->second});
    unpaired.erase(first);
    return true;
  });
  fresh.clear();
  for (const auto& entry : unpaired) fresh.push_back(entry.second);
}

void add_unmatched(std::vector<Lot> gone, std::vector<Lot> fresh, std::vector<LotChange>& changes) {
  const auto period = [](int shift) {
    return [shift](const Lot& lot) { return static_cast<double>(lot.period + shift); };
  };
  for (const int shift : {0, -1, 1}) pair_moved(gone, fresh, period(shift), period(0), changes);
  // A float has fewer digits than any spreadsheet keeps.
  const auto size = [](const Lot& lot) -> double {
    return static_cast<float>(std::min(lot.quantity, 1e30));
  };
  pair_moved(gone, fresh, size, size, changes);
  for (const Lot& lot : gone) changes.push_back({Change::kDropped, lot, std::nullopt});
  for (const Lot& lot : fresh) changes.push_back({Change::kNew, std::nullopt, lot});
}

LotPlace earliest_place(const LotChange& change) {
  return std::min(place_in_shop(change.before ? *change.before : *change.after),
                  place_in_shop(change.after ? *change.after : *change.before));
}

}  // namespace

std::string_view to_string(Change change) {
  return kChangeNames.at(static_cast<std::size_t>(change));
}

Changes changes_between(const Instance& instance, std::span<const Lot> before,
                        std::span<const Lot> after) {
  Changes changes;
  std::map<LotPlace, Lot> later = lots_by_place(instance, after);
  std::vector<Lot> gone;
  for (const auto& [place, lot] : lots_by_place(instance, before)) {
    const auto same = later.extract(place);
    if (same.empty()) {
      gone.push_back(lot);
    } else if (is_same_quantity(lot.quantity, same.mapped().quantity)) {
      ++changes.kept;
    } else {
      changes.lots.push_back({Change::kResized, lot, same.mapped()});
    }
  }
  std::vector<Lot> fresh;
  fresh.reserve(later.size());
  for (const auto& entry : later) fresh.push_back(entry.second);
  add_unmatched(std::move(gone), std::move(fresh), changes.lots);
  std::ranges::sort(changes.lots, {}, earliest_place);

  const Verdict earlier = check(instance, before);
  const std::vector<int> links = check(instance, after).new_links;
  std::ranges::set_difference(links, earlier.new_links, std::back_inserter(changes.links_added));
  std::ranges::set_difference(earlier.new_links, links, std::back_inserter(changes.links_dropped));
  if (earlier.is_valid()) changes.cost_before = earlier.costs.total();
  return changes;
}

}  // namespace flexlot
