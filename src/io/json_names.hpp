#pragma once

#include <fmt/format.h>

#include "flexlot/instance.hpp"
#include "io/object_writer.hpp"

namespace flexlot {

/// The names of an instance, escaped once.
struct JsonNames {
  explicit JsonNames(const Instance& instance) {
    for (const Item& item : instance.items) items.push_back(json_text(item.name));
    for (const Machine& machine : instance.machines) machines.push_back(json_text(machine.name));
    for (const std::string& label : instance.periods) periods.push_back(json_text(label));
  }

  std::string pair(int item, int machine) const {
    return fmt::format(R"("item": {}, "machine": {})", items[item], machines[machine]);
  }

  /// An array on one line.
  std::string links(const Instance& instance, const std::vector<int>& indexes) const {
    std::vector<std::string> pairs;
    pairs.reserve(indexes.size());
    for (const int k : indexes)
      pairs.push_back("{" + pair(instance.links[k].item, instance.links[k].machine) + "}");
    return fmt::format("[{}]", fmt::join(pairs, ", "));
  }

  std::string lot(const Lot& lot) const {
    return fmt::format(R"({}, "period": {}, "quantity": {})", pair(lot.item, lot.machine),
                       periods[lot.period], lot.quantity);
  }

  std::vector<std::string> items;
  std::vector<std::string> machines;
  std::vector<std::string> periods;
};

}  // namespace flexlot
