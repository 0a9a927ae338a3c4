#include "model/requirements.hpp"

#include <algorithm>

#include "model/tolerance.hpp"

namespace flexlot {

std::vector<double> required_so_far(const Item& item, int periods) {
  std::vector<double> required(periods);
  double demanded = 0;
  for (int t = 0; t < periods; ++t) {
    demanded += item.demand[t];
    const double uncovered = demanded - item.initial_stock;
    // A stock of 0.3 covers demands of 0.1 and 0.2, whatever their sum is in binary.
    required[t] = uncovered > 1e-13 * demanded ? uncovered : 0;
  }
  return required;
}

double largest_lot(const Instance& instance, const Link& link, int period) {
  const double time = instance.machines[link.machine].capacity[period] - link.setup_time[period];
  return std::max(time, 0.0) / link.unit_time[period];
}

bool is_affordable(const Instance& instance, const Link& link) {
  return link.price() <= spending_limit(instance.budget);
}

}  // namespace flexlot
