#include "model/residues.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <span>
#include <utility>

#include "model/lot_places.hpp"
#include "model/lot_rules.hpp"
#include "model/tolerance.hpp"

namespace flexlot {
namespace {

// Of the item's whole demand, which is what solvers scale their tolerances by.
constexpr double kLargestResidue = 1e-7;
// Of the lot, so that the change stays within the tolerance on its machine's capacity.
constexpr double kLargestChange = kTolerance / 2;
// Of the demand so far: more than another order of adding can lose, and less than kRoundOff.
constexpr double kMargin = kRoundOff / 4;
// A cost this small beside the plan's does not show in any figure.
constexpr double kUnseenCost = 1e-9;

// Whoever adds the lots in another order must not find the item late at a steep cost, or early.
double safe_position(const Item& item, int period, double demanded, double plan_cost) {
  const double late =
      item.backlog_cost ? (*item.backlog_cost)[period] : item.lost_sale_cost.value_or(0);
  const double early = item.holding_cost[period];
  const double margin = kMargin * demanded;
  if (std::max(late, early) * margin <= kUnseenCost * plan_cost) return 0;
  return late > early ? margin : -margin;
}

// The lots whose quantity a rule sets.
class RigidLots {
 public:
  explicit RigidLots(const Instance& instance) {
    for (const Link& link : instance.links) {
      if (multiple_of(link) > 0) links_.emplace(link.item, link.machine);
    }
    for (const Lot& lot : instance.firm_lots) firm_.insert(place_in_shop(lot));
  }

  bool has(const Lot& lot) const {
    return links_.contains({lot.item, lot.machine}) || firm_.contains(place_in_shop(lot));
  }

 private:
  std::set<std::pair<int, int>> links_;
  std::set<LotPlace> firm_;
};

bool is_whole(double value) { return value == std::floor(value); }

bool absorb_residues_of(const Item& item, int periods, double plan_cost, const RigidLots& rigid,
                        std::span<Lot*> lots) {
  const double largest = kLargestResidue * item.demand.sum(periods);
  bool has_changed = false;
  bool is_exact = is_whole(item.initial_stock);
  double supplied = item.initial_stock;
  double demanded = 0;
  auto next = lots.begin();
  Lot* adjustable = nullptr;
  for (int t = 0; t < periods; ++t) {
    double made = 0;
    for (; next != lots.end() && (*next)->period == t; ++next) {
      Lot& lot = **next;
      const bool is_best =
          adjustable == nullptr || adjustable->period < t || lot.quantity > adjustable->quantity;
      if (is_best && lot.quantity > 0 && !rigid.has(lot)) adjustable = &lot;
      made += lot.quantity;
      is_exact = is_exact && is_whole(lot.quantity);
    }
    supplied += made + item.receipts[t];
    demanded += item.demand[t];
    is_exact = is_exact && is_whole(item.demand[t]) && is_whole(item.receipts[t]);
    if (loses_sales(item) && demanded - supplied > largest) {
      supplied = demanded;
      adjustable = nullptr;
    }
    const double position = supplied - demanded;
    if (adjustable == nullptr || is_exact || std::abs(position) > largest) continue;
    const double wanted = safe_position(item, t, demanded, plan_cost);
    const double change = wanted - position;
    const double slack = wanted == 0 ? kRoundOff * demanded : std::abs(wanted) / 2;
    if (std::abs(change) <= slack || std::abs(change) > kLargestChange * adjustable->quantity) {
      continue;
    }
    adjustable->quantity += change;
    supplied += change;
    has_changed = true;
  }
  return has_changed;
}

}  // namespace

bool absorb_residues(const Instance& instance, double cost, std::vector<Lot>& lots) {
  const RigidLots rigid(instance);
  bool has_changed = false;
  std::vector<Lot*> by_item;
  by_item.reserve(lots.size());
  for (Lot& lot : lots) {
    if (is_real_lot(instance, lot)) by_item.push_back(&lot);
  }
  const auto place = [](const Lot* lot) { return std::pair(lot->item, lot->period); };
  if (!std::ranges::is_sorted(by_item, {}, place)) std::ranges::stable_sort(by_item, {}, place);
  for (auto first = by_item.begin(); first != by_item.end();) {
    const int i = (*first)->item;
    const auto last =
        std::find_if(first, by_item.end(), [&](const Lot* lot) { return lot->item != i; });
    has_changed |=
        absorb_residues_of(instance.items[i], instance.period_count(), cost, rigid, {first, last});
    first = last;
  }
  return has_changed;
}

}  // namespace flexlot
