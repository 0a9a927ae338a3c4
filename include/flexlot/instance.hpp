/// @file
/// The problem: items are made on machines over periods, through links. Any units will do, if
/// they are consistent. Numbers are finite, not negative and at most kMaxNumber.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "flexlot/export.hpp"

namespace flexlot {

// The limits that validate() enforces.
inline constexpr int kMaxItems = 10'000;
inline constexpr int kMaxMachines = 1'000;
inline constexpr int kMaxPeriods = 1'000;
inline constexpr std::int64_t kMaxLinkPeriods = 20'000'000;
inline constexpr int kMaxChangeovers = 2'000'000;
inline constexpr int kMaxScenarios = 1'000;
inline constexpr double kMaxNumber = 1e12;
inline constexpr double kMaxForecastError = 3;

/// One number for all periods, or one for each.
class PerPeriod {
 public:
  PerPeriod(double constant = 0) : constant_(constant) {}
  PerPeriod(std::vector<double> values) : values_(std::move(values)) {}
  PerPeriod(std::initializer_list<double> values) : values_(values) {}

  double operator[](int period) const { return values_.empty() ? constant_ : values_[period]; }
  bool is_constant() const { return values_.empty(); }
  /// The value of each period; empty when constant.
  const std::vector<double>& values() const { return values_; }
  FLEXLOT_API double sum(int periods) const;
  FLEXLOT_API double max() const;

  /// Changes one period of a horizon of `periods`.
  FLEXLOT_API void set(int period, int periods, double value);

  /// By value: one number equals a list that has it in every period.
  FLEXLOT_API bool operator==(const PerPeriod& other) const;

 private:
  double constant_ = 0;
  std::vector<double> values_;
};

/// A product. Names are unique, and not empty.
struct Item {
  std::string name;
  PerPeriod demand = 0;
  /// For each unit in stock after a period.
  PerPeriod holding_cost = 0;
  /// For each unit that is late after a period. Absent for an item that may never be late, or whose
  /// sales are lost instead.
  std::optional<PerPeriod> backlog_cost = std::nullopt;
  double initial_stock = 0;
  /// Goods that arrive anyway.
  PerPeriod receipts = 0;
  /// Each unit by which the stock after a period is under it pays `shortfall_cost`. A backlog
  /// counts as no stock.
  PerPeriod safety_stock = 0;
  /// A safety stock needs one, which is at most the backlog cost.
  std::optional<PerPeriod> shortfall_cost = std::nullopt;
  /// The most stock after a period, unless initial stock, receipts and firm lots alone leave more.
  std::optional<PerPeriod> max_stock = std::nullopt;
  /// What a unit in stock takes of Instance::storage.
  double space = 1;
  /// Without a backlog cost: demand is met from what there is, and each unit that is missing is
  /// lost at this price. With one: paid for each unit that is still late after the last period.
  std::optional<double> lost_sale_cost = std::nullopt;
  /// Changeovers are between families. Empty: the item's own name.
  std::string family;
  /// For hedge(), where no scenarios are listed: the item's whole demand is multiplied by a
  /// lognormal factor of mean 1 and this standard deviation. 0.25 is 25%.
  double forecast_error = 0;

  const std::string& family_name() const { return family.empty() ? name : family; }

  bool operator==(const Item&) const = default;
};

struct Machine {
  std::string name;
  /// Time for setups and production.
  PerPeriod capacity = 0;
  /// Time beyond the capacity, and what each unit of it costs.
  PerPeriod overtime = 0;
  PerPeriod overtime_cost = 0;
  /// It stays set up for its last item, across periods and idle time. A lot pays its setup, and a
  /// changeover, only when the item changes.
  bool keeps_setup = false;
  /// Index into Instance::items: what it is set up for at the start, if it keeps its setup.
  std::optional<int> initial_setup = std::nullopt;

  bool operator==(const Machine&) const = default;
};

/// Lets a machine make an item. A pair without a link is impossible. A lot takes
/// `setup_time + unit_time * quantity`, and costs `setup_cost + unit_cost * quantity`.
struct Link {
  int item = 0;     ///< Index into Instance::items.
  int machine = 0;  ///< Index into Instance::machines.
  bool installed = false;
  double cost = 1;  ///< Counts against the budget, unless the link is installed.
  PerPeriod unit_time = 1;
  PerPeriod unit_cost = 0;
  PerPeriod setup_time = 0;
  PerPeriod setup_cost = 0;
  /// The least quantity of a lot that needs a setup.
  double min_lot = 0;
  /// Every lot is a whole multiple of it. Absent or 0: any quantity.
  std::optional<double> lot_multiple = std::nullopt;
  /// Index into Instance::periods: no lot comes before it.
  int available_from = 0;

  /// What using this link takes from the budget.
  double price() const { return installed ? 0 : cost; }

  bool operator==(const Link&) const = default;
};

/// What a machine that keeps its setup pays, beside the link's own setup, to go from an item of one
/// family to another item. The two families may be the same. A pair that is not listed is free.
struct Changeover {
  std::string from;
  std::string to;
  double time = 0;
  double cost = 0;
  /// Index into Instance::machines. Absent: each machine that has no entry of its own for the pair.
  std::optional<int> machine = std::nullopt;

  bool operator==(const Changeover&) const = default;
};

/// One run of an item on a machine in a period. The three are indexes into the instance. In a list,
/// the lots of one machine and period are in running order. On a machine that keeps its setup, a
/// lot of 0 sets it up ahead of need.
struct Lot {
  int item = 0;
  int machine = 0;
  int period = 0;
  double quantity = 0;

  bool operator==(const Lot&) const = default;
};

/// One way in which the future may differ from the instance. What it does not name keeps its value.
struct Scenario {
  std::string name;
  /// Only its share of all the weights counts.
  double weight = 1;
  /// By index into Instance::items, and into Instance::machines.
  std::map<int, PerPeriod> demand;
  std::map<int, PerPeriod> capacity;

  bool operator==(const Scenario&) const = default;
};

/// A link, by the names of its item and its machine.
struct LinkName {
  std::string item;
  std::string machine;

  bool operator==(const LinkName&) const = default;
};

/// A candidate that decide_links() has bought and installed.
struct ForcedLink {
  LinkName name;
  double cost = 0;
};

/// A plant, its demand, and the budget for new links.
struct Instance {
  std::string name;
  std::vector<std::string> periods;  ///< The periods' labels, in order.
  double budget = 0;
  std::vector<Item> items;
  std::vector<Machine> machines;
  std::vector<Link> links;
  /// What the reader took the file to mean: each conversion, each default that it applied and each
  /// column that it left out, as sentences. They describe a file, so a written instance has none.
  std::vector<std::string> assumptions;
  /// The most space that all stock may take after a period, unless initial stock, receipts and firm
  /// lots alone take more.
  std::optional<PerPeriod> storage = std::nullopt;
  /// Every plan makes exactly these, each on a link, free of its minimum and its multiple. They pay
  /// and take time like any lot, and buy their link. No two share an item, a machine and a period.
  /// Their order is not firm.
  std::vector<Lot> firm_lots;
  /// The first so many periods hold only firm lots.
  int frozen_periods = 0;
  std::vector<Changeover> changeovers;
  /// Only hedge() reads them.
  std::vector<Scenario> scenarios;
  /// For reports to list among the links to buy. Like the assumptions, they are not written.
  std::vector<ForcedLink> forced_links;

  int item_count() const { return static_cast<int>(items.size()); }
  int machine_count() const { return static_cast<int>(machines.size()); }
  int link_count() const { return static_cast<int>(links.size()); }
  int period_count() const { return static_cast<int>(periods.size()); }

  /// The assumptions and the list of forced links do not count.
  FLEXLOT_API bool operator==(const Instance& other) const;
};

/// The labels "1", "2", ... for a horizon of `count` periods.
FLEXLOT_API std::vector<std::string> numbered_periods(int count);

/// Whether it lists scenarios, or an item has a forecast error.
FLEXLOT_API bool is_uncertain(const Instance& instance);

/// The instance with the scenario's demand and capacity, and with nothing left uncertain.
FLEXLOT_API Instance in_scenario(const Instance& instance, const Scenario& scenario);

/// Throws InputError at the first value that breaks a rule or a limit.
FLEXLOT_API void validate(const Instance& instance);

}  // namespace flexlot
