// What one run changed against the run before it. The two plants may differ in budget and links, so
// links go by their names.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "job.hpp"

namespace flexlot::page {

/// What is kept of a valid answer.
struct Record {
  Record(const Job& job, const Answer& answer);

  Plan plan;
  /// These three include the forced links.
  double budget;
  double spent;
  std::vector<LinkName> links;
  std::optional<double> forecast_error;
};

/// `Difference` in ui/protocol.ts.
nlohmann::json difference_view(const Record& before, const Record& now);

}  // namespace flexlot::page
