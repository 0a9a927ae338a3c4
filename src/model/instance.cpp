#include "flexlot/instance.hpp"

#include <algorithm>

namespace flexlot {

double PerPeriod::sum(int periods) const {
  double total = 0;
  for (int t = 0; t < periods; ++t) total += (*this)[t];
  return total;
}

double PerPeriod::max() const {
  return values_.empty() ? constant_ : *std::max_element(values_.begin(), values_.end());
}

std::vector<std::string> numbered_periods(int count) {
  std::vector<std::string> labels;
  for (int t = 1; t <= count; ++t) labels.push_back(std::to_string(t));
  return labels;
}

}  // namespace flexlot
