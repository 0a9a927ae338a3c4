#include "model/prefer_constants.hpp"

#include "model/fields.hpp"

namespace flexlot {

void prefer_constants(Instance& instance) {
  each_field(instance, [](auto& record, const auto& field) {
    PerPeriod* const values = field.series(record);
    if (values != nullptr && *values == PerPeriod((*values)[0])) *values = (*values)[0];
  });
}

}  // namespace flexlot
