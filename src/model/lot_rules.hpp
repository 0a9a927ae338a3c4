// The rules of lots, stock and setups that a plant may use. A bound or a method declares which of
// them it supports, and does not run on a plant with another.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string>

#include "flexlot/instance.hpp"

namespace flexlot {

enum class LotRule : std::uint8_t {
  kMinLot,
  kLotMultiple,
  kAvailableFrom,
  kReceipts,
  kSafetyStock,
  kMaxStock,
  kStorage,
  kLostSales,
  kOvertime,
  kFirmLots,
  kFrozenPeriods,
  kKeptSetups,
  kChangeovers,
};

class LotRules {
 public:
  constexpr LotRules(std::initializer_list<LotRule> rules = {}) {
    for (const LotRule rule : rules) add(rule);
  }

  constexpr void add(LotRule rule) { bits_ |= bit(rule); }
  constexpr bool has(LotRule rule) const { return (bits_ & bit(rule)) != 0; }
  constexpr bool is_empty() const { return bits_ == 0; }
  constexpr LotRules without(LotRules others) const {
    others.bits_ = bits_ & ~others.bits_;
    return others;
  }
  constexpr LotRules with(LotRules others) const {
    others.bits_ |= bits_;
    return others;
  }
  /// The fields that set them, such as "min_lot, overtime".
  std::string names() const;

 private:
  static constexpr unsigned bit(LotRule rule) { return 1U << static_cast<unsigned>(rule); }

  unsigned bits_ = 0;
};

/// The rules that StockCost states in full. What handles any of its pieces supports them all.
inline constexpr LotRules kStockCostRules = {LotRule::kSafetyStock, LotRule::kMaxStock,
                                             LotRule::kLostSales};

LotRules rules_in(const Instance& instance);

template <LotRule Rule>
bool uses(const Instance& instance) {
  return rules_in(instance).has(Rule);
}

/// The link's lot multiple, or 0 if it has none.
inline double multiple_of(const Link& link) { return link.lot_multiple.value_or(0); }

/// Whether the link allows only some quantities.
inline bool is_sized(const Link& link) { return link.min_lot > 0 || multiple_of(link) > 0; }

inline bool keeps_setup(const Instance& instance, const Link& link) {
  return instance.machines[link.machine].keeps_setup;
}

/// Whether the order of lots matters on any machine.
inline bool keeps_setups(const Instance& instance) {
  return std::ranges::any_of(instance.machines, &Machine::keeps_setup);
}

/// Whether demand that is not met in its period is lost, and not met later.
inline bool loses_sales(const Item& item) { return item.lost_sale_cost && !item.backlog_cost; }

inline bool is_never_late(const Item& item) { return !item.lost_sale_cost && !item.backlog_cost; }

/// The machine's time in the period, with all its overtime.
inline double most_time(const Machine& machine, int period) {
  return machine.capacity[period] + machine.overtime[period];
}

}  // namespace flexlot
