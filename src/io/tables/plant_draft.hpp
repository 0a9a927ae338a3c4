// An instance while its tables are being read. After a fault it is incomplete, and is only good for
// finding more faults.
#pragma once

#include <optional>
#include <vector>

#include "flexlot/instance.hpp"
#include "io/tables/period_finder.hpp"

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
};

// The steps, in this order. The tables that are given by pointer may be null.

/// `users` are the tables that may refer to them.
void name_items(PlantDraft& draft, Table& items, const std::vector<const Table*>& users);
void name_machines(PlantDraft& draft, Table& machines, const std::vector<const Table*>& users);
/// Sets the periods too.
void read_demand(PlantDraft& draft, Table& demand);
/// `series` are the plant's tables among series_tables().
void read_item_values(PlantDraft& draft, const Table& items, const std::vector<Table*>& series);
void read_machine_values(PlantDraft& draft, const Table& machines,
                         const std::vector<Table*>& series);
void read_links(PlantDraft& draft, Table& links);

}  // namespace flexlot::tables
