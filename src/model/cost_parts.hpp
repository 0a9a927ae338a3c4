// The one table of a cost's parts. The plan file, every report and Python follow from it.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "model/lot_rules.hpp"

namespace flexlot {

struct CostPart {
  std::string_view name;
  double Costs::*member = nullptr;
  /// Whether a plan for this plant could pay it. Null for a part that is always shown.
  bool (*can_arise)(const Instance&) = nullptr;

  double of(const Costs& costs) const { return costs.*member; }
};

inline constexpr auto kCostParts = std::to_array<CostPart>({
    {"setup", &Costs::setup},
    {"production", &Costs::production},
    {"holding", &Costs::holding},
    {"backlog", &Costs::backlog},
    {"overtime", &Costs::overtime, uses<LotRule::kOvertime>},
    {"shortfall", &Costs::shortfall, uses<LotRule::kSafetyStock>},
    {"lost_sales", &Costs::lost_sales, uses<LotRule::kLostSales>},
});
static_assert(sizeof(Costs) == kCostParts.size() * sizeof(double), "each part needs a row");

inline void add_weighted(Costs& sum, const Costs& costs, double weight) {
  for (const CostPart& part : kCostParts) sum.*part.member += weight * part.of(costs);
}

/// Those to show for this plant. They add up to the cost of any of its plans.
inline std::vector<CostPart> cost_parts(const Instance& instance) {
  std::vector<CostPart> parts(kCostParts.begin(), kCostParts.end());
  std::erase_if(parts, [&](const CostPart& part) {
    return part.can_arise != nullptr && !part.can_arise(instance);
  });
  return parts;
}

}  // namespace flexlot
