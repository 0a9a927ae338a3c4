#include "flexlot/plan.hpp"

namespace flexlot {

std::string_view to_string(Status status) {
  switch (status) {
    case Status::kOptimal:
      return "optimal";
    case Status::kFeasible:
      return "feasible";
    case Status::kInfeasible:
      return "infeasible";
    case Status::kUnknown:
      break;
  }
  return "unknown";
}

std::optional<double> Plan::gap() const {
  if (!lower_bound || !is_valid()) return std::nullopt;
  return cost() > 0 ? (cost() - *lower_bound) / cost() : 0.0;
}

}  // namespace flexlot
