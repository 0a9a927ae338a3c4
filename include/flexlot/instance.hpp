/// @file
/// The problem: items are made on machines over periods, through links. Any units will do, if
/// they are consistent. Numbers are finite, not negative and at most kMaxNumber.
#pragma once

#include <cstdint>
#include <initializer_list>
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
inline constexpr double kMaxNumber = 1e12;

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
  /// For each unit that is late after a period. Absent for an item that may never be late.
  std::optional<PerPeriod> backlog_cost = std::nullopt;
  double initial_stock = 0;

  bool operator==(const Item&) const = default;
};

struct Machine {
  std::string name;
  /// Time for setups and production.
  PerPeriod capacity = 0;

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

  /// What using this link takes from the budget.
  double price() const { return installed ? 0 : cost; }

  bool operator==(const Link&) const = default;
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

  int item_count() const { return static_cast<int>(items.size()); }
  int machine_count() const { return static_cast<int>(machines.size()); }
  int link_count() const { return static_cast<int>(links.size()); }
  int period_count() const { return static_cast<int>(periods.size()); }

  /// The assumptions do not count.
  FLEXLOT_API bool operator==(const Instance& other) const;
};

/// The labels "1", "2", ... for a horizon of `count` periods.
FLEXLOT_API std::vector<std::string> numbered_periods(int count);

/// Throws InputError at the first value that breaks a rule or a limit.
FLEXLOT_API void validate(const Instance& instance);

}  // namespace flexlot
