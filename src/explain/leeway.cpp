#include "explain/leeway.hpp"

#include <algorithm>
#include <utility>

#include "explain/lateness.hpp"
#include "model/budget.hpp"
#include "model/link_table.hpp"
#include "model/tolerance.hpp"

namespace flexlot {
namespace {

// What a machine that counts as full must still be able to make, as a share of the shortage.
constexpr double kLeastRelief = 0.01;

std::pair<int, int> period_and_link(const Leeway::LinkedLot& lot) { return {lot.period, lot.link}; }

}  // namespace

Leeway::Leeway(const Instance& instance, std::span<const Lot> lots, double budget,
               std::optional<Design> design)
    : instance_(instance),
      verdict_(check(instance, lots)),
      budget_(budget),
      design_(design),
      links_(instance.items.size()),
      is_open_(instance.links.size()),
      lots_(instance.items.size()) {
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
  const auto is_within = [](int index, int count) { return index >= 0 && index < count; };
  for (const Lot& lot : lots) {
    // The checker leaves out the same lots.
    if (!is_within(lot.item, instance.item_count()) ||
        !is_within(lot.machine, instance.machine_count()) ||
        !is_within(lot.period, instance.period_count()) || !(lot.quantity > 0)) {
      continue;
    }
    if (const int k = table.find(lot.item, lot.machine); k != kNoLink)
      lots_[lot.item].push_back({lot.period, k, lot.quantity});
  }
  for (std::vector<LinkedLot>& own : lots_) std::ranges::sort(own, {}, period_and_link);
}

std::optional<Room> Leeway::room_for(int link, int period, double shortage) const {
  const Link& terms = instance_.links[link];
  const double idle =
      instance_.machines[terms.machine].capacity[period] - verdict_.load[terms.machine][period];
  if (idle <= 0) return std::nullopt;
  const bool needs_setup =
      !std::ranges::binary_search(lots_[terms.item], std::pair(period, link), {}, period_and_link);
  const double quantity =
      (idle - (needs_setup ? terms.setup_time[period] : 0)) / terms.unit_time[period];
  const bool is_crowded = is_full(instance_, verdict_, terms.machine, period);
  if (quantity <= (is_crowded ? kLeastRelief : kTolerance) * shortage) return std::nullopt;
  return Room{link, period, quantity, needs_setup};
}

}  // namespace flexlot
