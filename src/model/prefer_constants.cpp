#include "model/prefer_constants.hpp"

#include "model/fields.hpp"

namespace flexlot {

void prefer_constants(Instance& instance) {
  const auto shorten = [](PerPeriod* values) {
    if (values != nullptr && *values == PerPeriod((*values)[0])) *values = (*values)[0];
  };
  each_field(instance, [&](auto& record, const auto& field) { shorten(field.series(record)); });
  for (Scenario& scenario : instance.scenarios) {
    for (auto* changes : {&scenario.demand, &scenario.capacity}) {
      for (auto& change : *changes) shorten(&change.second);
    }
  }
}

}  // namespace flexlot
