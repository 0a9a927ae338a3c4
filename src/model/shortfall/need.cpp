#include "model/shortfall/need.hpp"

#include "model/requirements.hpp"

namespace flexlot::shortfall {
namespace {

// On entry, `uncovered` holds what the firm lots make in each period, if there are any.
void work_out(Need& need, int periods) {
  const Item& item = *need.item;
  const std::vector<double> gross = uncovered_so_far(item, periods);
  const double scale = item.demand.max();
  need.uncovered.resize(periods);
  double firm = 0;
  double demanded = 0;
  double most = 0;
  for (int t = 0; t < periods; ++t) {
    firm += need.uncovered[t];
    demanded += item.demand[t];
    need.uncovered[t] = gross[t] - firm;
    need.tolerance.push_back(tolerance_on(demanded, scale));
    // What the checker forgives needs no setup either.
    if (need.uncovered[t] > need.tolerance[t]) most = std::max(most, need.uncovered[t]);
    need.required.push_back(most);
  }
}

}  // namespace

std::vector<Need> list_needs(const Commitments& commitments) {
  const Instance& instance = commitments.instance();
  std::vector<Need> needs(instance.items.size());
  for (const Lot& lot : instance.firm_lots) {
    needs[lot.item].uncovered.resize(instance.periods.size());
    needs[lot.item].uncovered[lot.period] += lot.quantity;
  }
  for (int i = 0; i < instance.item_count(); ++i) {
    needs[i].item = &instance.items[i];
    if (is_never_late(instance.items[i])) work_out(needs[i], instance.period_count());
  }
  for (const Link& link : instance.links) {
    if (commitments.can_afford(link)) needs[link.item].links.push_back(&link);
  }
  std::erase_if(needs, [](const Need& n) { return n.required.empty() || n.required.back() == 0; });
  return needs;
}

std::vector<double> most_output(const Commitments& commitments, const Need& need) {
  std::vector<double> most(need.required.size());
  for (const Link* link : need.links) {
    for (int t = 0; t < std::ssize(most); ++t) most[t] += commitments.largest_lot(*link, t);
  }
  return most;
}

}  // namespace flexlot::shortfall
