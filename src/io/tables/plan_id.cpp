#include "io/tables/plan_id.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "model/text.hpp"

namespace flexlot::tables {

std::string plan_id(const Instance& instance, std::span<const Lot> lots,
                    std::span<const PassedLot> passed) {
  std::map<std::tuple<std::string_view, std::string_view, std::string_view>, double> made;
  for (const Lot& lot : lots) {
    made[{instance.items[lot.item].name, instance.machines[lot.machine].name,
          instance.periods[lot.period]}] += lot.quantity;
  }
  for (const PassedLot& lot : passed) made[{lot.item, lot.machine, lot.period}] += lot.quantity;
  std::uint64_t sum = 0;
  for (const auto& [names, quantity] : made) {
    if (quantity == 0) continue;
    const auto [item, machine, period] = names;
    // A float has fewer digits than any spreadsheet keeps.
    sum += hash_of(fmt::format("{}\n{}\n{}\n{}", item, machine, period,
                               static_cast<float>(std::min(quantity, 1e30))));
  }
  return fmt::format("plan-{:016x}", sum);
}

}  // namespace flexlot::tables
