// What firm lots and frozen periods have settled, and what they leave for other lots.
#pragma once

#include <set>

#include "flexlot/check.hpp"
#include "model/lot_places.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::shortfall {

class Commitments {
 public:
  /// The instance must outlive it.
  explicit Commitments(const Instance& instance);

  const Instance& instance() const { return instance_; }
  /// Of the firm lots alone. Empty for a plant without firm lots or storage. The load of a machine
  /// that keeps its setup is the least that any order and any other lots could leave.
  const Verdict& firm() const { return firm_; }

  /// What using the link adds to the firm lots' spending.
  double price_of(const Link& link) const;
  bool can_afford(const Link& link) const;

  /// Whether the machine could enter the period set up for the link's item.
  bool may_carry(const Link& link, int period) const;
  /// Whether other lots could all follow on from the initial setup or from a firm lot's.
  bool is_set_up_anyway(const Link& link) const;
  /// The least that the link's other lots make together, if they make anything.
  double least_output(const Link& link) const;

  /// The machine's time for other lots, with its overtime, were the `lifted` rules not there.
  double free_time(int machine, int period, LotRules lifted = {}) const;
  /// The most that another lot could make, with that time to itself.
  double largest_lot(const Link& link, int period, LotRules lifted = {}) const;

 private:
  void lower_kept_loads();

  const Instance& instance_;
  Verdict firm_;
  std::set<LotPlace> places_;
  std::set<std::pair<int, int>> bought_;
};

}  // namespace flexlot::shortfall
