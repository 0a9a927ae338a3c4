#include "io/tables/plan_id.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "model/text.hpp"

namespace flexlot::tables {

std::string plan_id(const Instance& instance, std::span<const Lot> lots) {
  std::map<std::tuple<int, int, int>, double> made;
  for (const Lot& lot : lots) made[{lot.item, lot.machine, lot.period}] += lot.quantity;
  std::uint64_t sum = 0;
  for (const auto& [key, quantity] : made) {
    const auto [i, j, t] = key;
    // A float has fewer digits than any spreadsheet keeps.
    sum += hash_of(fmt::format("{}\n{}\n{}\n{}", instance.items[i].name, instance.machines[j].name,
                               instance.periods[t], static_cast<float>(std::min(quantity, 1e30))));
  }
  return fmt::format("plan-{:016x}", sum);
}

}  // namespace flexlot::tables
