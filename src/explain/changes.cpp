#include <algorithm>
#include <array>
#include <iterator>

#include "flexlot/check.hpp"
#include "flexlot/replan.hpp"
#include "model/lot_places.hpp"

namespace flexlot {
namespace {

constexpr auto kChangeNames =
    std::to_array<std::string_view>({"new", "dropped", "moved", "resized", "reordered"});

// A place, and how many lots in it come before.
using LotKey = std::pair<LotPlace, int>;

struct ListedLot {
  Lot lot;
  int index = 0;
};

// Lots in one place are added up, unless their order matters.
std::map<LotKey, ListedLot> lots_by_key(const Instance& instance, std::span<const Lot> lots) {
  std::map<LotKey, ListedLot> keyed;
  std::map<LotPlace, int> counts;
  for (int k = 0; k < std::ssize(lots); ++k) {
    const Lot& lot = lots[k];
    if (!is_real_lot(instance, lot)) continue;
    const LotPlace place = place_in_shop(lot);
    const int earlier = instance.machines[lot.machine].keeps_setup ? counts[place]++ : 0;
    const auto [entry, is_first] = keyed.emplace(LotKey(place, earlier), ListedLot{lot, k});
    if (!is_first) entry->second.lot.quantity += lot.quantity;
  }
  return keyed;
}

struct SameLot {
  ListedLot before;
  ListedLot after;
};

// Of one machine and period. Those in a longest increasing subsequence have kept their order.
void add_reordered(std::vector<SameLot>& lots, Changes& changes) {
  std::ranges::sort(lots, {}, [](const SameLot& same) { return same.before.index; });
  std::vector<int> least_ends;
  std::vector<std::size_t> lengths;
  for (const SameLot& same : lots) {
    const std::size_t shorter =
        std::ranges::lower_bound(least_ends, same.after.index) - least_ends.begin();
    least_ends.resize(std::max(least_ends.size(), shorter + 1));
    least_ends[shorter] = same.after.index;
    lengths.push_back(shorter + 1);
  }
  std::size_t wanted = least_ends.size();
  for (std::size_t k = lots.size(); k-- > 0;) {
    if (lengths[k] == wanted) {
      --wanted;
      ++changes.kept;
    } else {
      changes.lots.push_back({Change::kReordered, lots[k].before.lot, lots[k].after.lot});
    }
  }
}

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
  std::map<LotKey, ListedLot> later = lots_by_key(instance, after);
  std::vector<Lot> gone;
  std::map<std::pair<int, int>, std::vector<SameLot>> ordered;
  for (const auto& [key, listed] : lots_by_key(instance, before)) {
    const Lot& lot = listed.lot;
    const auto same = later.extract(key);
    if (same.empty()) {
      gone.push_back(lot);
    } else if (!is_same_quantity(lot.quantity, same.mapped().lot.quantity)) {
      changes.lots.push_back({Change::kResized, lot, same.mapped().lot});
    } else if (instance.machines[lot.machine].keeps_setup) {
      ordered[{lot.machine, lot.period}].push_back({listed, same.mapped()});
    } else {
      ++changes.kept;
    }
  }
  for (auto& entry : ordered) add_reordered(entry.second, changes);
  std::vector<Lot> fresh;
  fresh.reserve(later.size());
  for (const auto& entry : later) fresh.push_back(entry.second.lot);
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
