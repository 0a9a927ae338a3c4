// A prepared plant, arranged for the search over sequences. It keeps the user's units.
#pragma once

#include <span>
#include <vector>

#include "flexlot/instance.hpp"
#include "model/changeovers.hpp"
#include "model/link_table.hpp"
#include "model/requirements.hpp"
#include "model/stock_cost.hpp"

namespace flexlot::search::sequence {

/// In place of a link: a machine that keeps no setup, or is still as it began, with no link for
/// that.
inline constexpr int kUnmounted = kNoLink;

struct PlantItem {
  StockCost stock_cost;
  LotLimits limits;
  /// A period's demand.
  double typical = 1;
  /// The most by which it could be late, or have in stock.
  double range = 0;
  bool may_have_surplus = false;
  /// Whether losing a sale to keep the safety stock could pay, if the rules allowed it.
  bool may_hold_back_sales = false;
  std::vector<int> links;
};

struct PlantMachine {
  bool keeps_setup = false;
  int initial_link = kUnmounted;
  /// A period's time.
  double typical = 1;
  std::vector<int> links;
  /// Between the families of its links, by row. The last row is for kUnmounted. Empty if it has
  /// none, or if all machines' together would be too large.
  std::vector<SetupEffort> changeovers;
  int families = 0;
  bool has_changeovers = false;
};

/// A *bucket* is one machine in one period. Those of a machine are numbered in a row.
class Plant {
 public:
  /// It must outlive this.
  explicit Plant(const Instance& prepared);

  const Instance& instance;
  const int periods;
  const LinkTable link_table;
  /// Their lists hold the links that are ever open and that the budget could buy.
  std::vector<PlantItem> items;
  std::vector<PlantMachine> machines;
  std::vector<int> candidates;
  /// About what one lot costs, and the least kind of cost that there is.
  double typical_cost = 1;
  double fine_cost = 1;
  /// Above what a unit of any machine's time, or any item's typical demand, is ever likely worth.
  double steep_cost = 1;
  bool has_multiples = false;
  bool has_held_back_sales = false;

  /// Whether some quantities, once found, stay until they are loosened.
  bool has_pins() const { return has_multiples || has_held_back_sales || instance.storage; }
  const Link& link(int k) const { return instance.links[k]; }
  int bucket_count() const { return instance.machine_count() * periods; }
  int bucket(int machine, int period) const { return machine * periods + period; }
  int bucket_of(int k, int period) const { return bucket(link(k).machine, period); }
  int machine_of(int bucket) const { return bucket / periods; }
  int period_of(int bucket) const { return bucket % periods; }

  /// The links that the machine must be set up for at some time in the bucket, with a firm lot.
  std::span<const int> firm_links(int bucket) const { return firm_links_[bucket]; }
  bool is_firm(int k, int period) const;

  /// The setup and the changeover that a lot on link `to` needs after one on `from`.
  SetupEffort setup(int from, int to, int period) const {
    if (from == to) return {};
    const Link& own = link(to);
    const PlantMachine& machine = machines[own.machine];
    const SetupEffort extra =
        machine.has_changeovers ? changeover(machine, from, to) : SetupEffort{};
    return {own.setup_time[period] + extra.time, own.setup_cost[period] + extra.cost};
  }

 private:
  SetupEffort changeover(const PlantMachine& machine, int from, int to) const {
    if (machine.changeovers.empty()) return look_up(from, to);
    const int row = from == kUnmounted ? machine.families : family_on_machine_[from];
    return machine.changeovers[row * machine.families + family_on_machine_[to]];
  }
  SetupEffort look_up(int from, int to) const;
  void add_items();
  void add_links();
  void add_changeovers(int j, std::size_t& room);
  void measure_costs();

  ChangeoverTable table_;
  std::vector<int> family_on_machine_;
  std::vector<std::vector<int>> firm_links_;
};

}  // namespace flexlot::search::sequence
