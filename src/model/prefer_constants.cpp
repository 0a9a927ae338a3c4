#include "model/prefer_constants.hpp"

namespace flexlot {

void prefer_constants(Instance& instance) {
  const auto simplify = [](PerPeriod& values) {
    if (values == PerPeriod(values[0])) values = values[0];
  };
  for (Item& item : instance.items) {
    simplify(item.demand);
    simplify(item.holding_cost);
    if (item.backlog_cost) simplify(*item.backlog_cost);
  }
  for (Machine& machine : instance.machines) simplify(machine.capacity);
  for (Link& link : instance.links) {
    for (PerPeriod* values : {&link.unit_time, &link.unit_cost, &link.setup_time, &link.setup_cost})
      simplify(*values);
  }
}

}  // namespace flexlot
