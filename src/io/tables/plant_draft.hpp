// An instance while its tables are being read. After a fault it is incomplete, and is only good for
// finding more faults.
#pragma once

#include <optional>
#include <vector>

#include "flexlot/instance.hpp"
#include "io/tables/period_map.hpp"
#include "io/tables/timeline.hpp"

namespace flexlot::tables {

struct PlantDraft {
  explicit PlantDraft(CellReader& cells) : reader(cells) {}

  CellReader& reader;
  Instance instance;
  NameFinder items{"item"};
  NameFinder machines{"machine"};
  NameFinder groups{"group"};
  /// For each group its machines.
  std::vector<std::vector<int>> members;
  std::optional<PeriodFinder> periods;
  /// For each item and machine, the row that names it.
  std::vector<Row> item_rows;
  std::vector<Row> machine_rows;
  /// Of each period, as in measure.hpp. Empty if they are unknown.
  std::vector<double> lengths;

  /// A figure from that cell, scaled to each period if its heading has a length of time.
  PerPeriod by_period(const Table& table, const Row& row, int column, double figure) const;
  double in_period(const Table& table, const Row& row, int column, double figure, int period) const;
};

// The steps, in this order. The tables that are given by pointer may be null.

/// `users` are the tables that may refer to them.
void name_items(PlantDraft& draft, Table& items, const std::vector<const Table*>& users);
void name_machines(PlantDraft& draft, Table& machines, const std::vector<const Table*>& users);
/// Sets the periods. The map is for read_demand(), once the units are settled.
PeriodMap read_periods(PlantDraft& draft, Table& demand, const Timing& timing);
void read_demand(PlantDraft& draft, const Table& demand, const PeriodMap& map);
/// `series` are the plant's tables among series_tables().
void read_item_values(PlantDraft& draft, const Table& items, const std::vector<Table*>& series);
void read_machine_values(PlantDraft& draft, const Table& machines,
                         const std::vector<Table*>& series);
/// The stock and the arrears that stand in the two tables.
void read_opening_position(PlantDraft& draft, const Table& items, const Table* demand);
/// The tables of items and machines may hold the links' defaults.
void read_links(PlantDraft& draft, Table& links, const Table* items, const Table* machines);
void read_firm_lots(PlantDraft& draft, Table& lots);
void read_scenarios(PlantDraft& draft, Table& scenarios);
/// Gives a rule what it needs and the tables lack, such as a safety stock its shortfall cost.
void complete_rules(PlantDraft& draft, const Table& items, const Table& machines);

}  // namespace flexlot::tables
