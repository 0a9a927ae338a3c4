// How the rules of lots and stock bear on a checked plan, for every kind of report.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "flexlot/check.hpp"
#include "model/lot_places.hpp"

namespace flexlot {

class FirmPlaces {
 public:
  explicit FirmPlaces(const Instance& instance) {
    for (const Lot& lot : instance.firm_lots) places_.insert(place_in_shop(lot));
  }

  bool has(int item, int machine, int period) const {
    return places_.contains({period, machine, item});
  }

 private:
  std::set<LotPlace> places_;
};

/// The time beyond its capacity, without what is only rounding.
double overtime_in(const Instance& instance, const Verdict& verdict, int machine, int period);

bool is_store_full(const Verdict& verdict, int period);

/// One rule in a few words, such as "Overtime" and "40 of 96, on 2 machines, for 1,200".
struct RuleAtWork {
  std::string rule;
  /// It may hold a period's label, as the user wrote it.
  std::string finding;
};

/// Of the rules that the plant uses, apart from lost sales, which have a list of their own.
std::vector<RuleAtWork> rules_at_work(const Instance& instance, const Verdict& verdict);

}  // namespace flexlot
