#include "model/residues.hpp"

#include <algorithm>
#include <cmath>
#include <span>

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
  const double late = item.backlog_cost ? (*item.backlog_cost)[period] : 0;
  const double early = item.holding_cost[period];
  const double margin = kMargin * demanded;
  if (std::max(late, early) * margin <= kUnseenCost * plan_cost) return 0;
  return late > early ? margin : -margin;
}

bool absorb_residues_of(const Item& item, int periods, double plan_cost, std::span<Lot> lots) {
  const double largest = kLargestResidue * item.demand.sum(periods);
  bool has_changed = false;
  bool is_exact = item.initial_stock == std::floor(item.initial_stock);
  double supplied = item.initial_stock;
  double demanded = 0;
  auto next = lots.begin();
  Lot* adjustable = nullptr;
  for (int t = 0; t < periods; ++t) {
    double made = 0;
    for (; next != lots.end() && next->period == t; ++next) {
      if (made == 0 || next->quantity > adjustable->quantity) adjustable = &*next;
      made += next->quantity;
      is_exact = is_exact && next->quantity == std::floor(next->quantity);
    }
    supplied += made;
    demanded += item.demand[t];
    is_exact = is_exact && item.demand[t] == std::floor(item.demand[t]);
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
  bool has_changed = false;
  for (auto first = lots.begin(); first != lots.end();) {
    const int i = first->item;
    const auto last =
        std::find_if(first, lots.end(), [&](const Lot& lot) { return lot.item != i; });
    has_changed |=
        absorb_residues_of(instance.items[i], instance.period_count(), cost, {first, last});
    first = last;
  }
  return has_changed;
}

}  // namespace flexlot
