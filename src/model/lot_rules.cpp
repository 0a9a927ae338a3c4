#include "model/lot_rules.hpp"

#include <array>
#include <string_view>

namespace flexlot {
namespace {

// In the order of LotRule.
constexpr auto kRuleFields = std::to_array<std::string_view>(
    {"min_lot", "lot_multiple", "available_from", "receipts", "safety_stock", "max_stock",
     "storage", "lost_sale_cost", "overtime", "firm_lots", "frozen_periods", "keeps_setup",
     "changeovers"});

}  // namespace

std::string LotRules::names() const {
  std::string names;
  for (std::size_t k = 0; k < kRuleFields.size(); ++k) {
    if (!has(static_cast<LotRule>(k))) continue;
    if (!names.empty()) names += ", ";
    names += kRuleFields[k];
  }
  return names;
}

LotRules rules_in(const Instance& instance) {
  LotRules rules;
  const auto note = [&](bool is_used, LotRule rule) {
    if (is_used) rules.add(rule);
  };
  for (const Link& link : instance.links) {
    note(link.min_lot > 0, LotRule::kMinLot);
    note(multiple_of(link) > 0, LotRule::kLotMultiple);
    note(link.available_from > 0, LotRule::kAvailableFrom);
  }
  for (const Item& item : instance.items) {
    note(item.receipts.max() > 0, LotRule::kReceipts);
    note(item.safety_stock.max() > 0, LotRule::kSafetyStock);
    note(item.max_stock.has_value(), LotRule::kMaxStock);
    note(item.lost_sale_cost.has_value(), LotRule::kLostSales);
  }
  for (const Machine& machine : instance.machines) {
    note(machine.overtime.max() > 0, LotRule::kOvertime);
  }
  note(instance.storage.has_value(), LotRule::kStorage);
  note(!instance.firm_lots.empty(), LotRule::kFirmLots);
  note(instance.frozen_periods > 0, LotRule::kFrozenPeriods);
  note(keeps_setups(instance), LotRule::kKeptSetups);
  note(keeps_setups(instance) && !instance.changeovers.empty(), LotRule::kChangeovers);
  return rules;
}

}  // namespace flexlot
