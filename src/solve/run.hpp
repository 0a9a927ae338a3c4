#pragma once

#include <optional>

#include "flexlot/solve.hpp"
#include "model/deadline.hpp"
#include "solve/incumbent.hpp"

namespace flexlot {

/// What a step may use up: time, and work if that is limited.
struct Allowance {
  Deadline deadline;
  std::optional<double> work;

  /// This share of the time that is left, and of the work.
  Allowance share(double fraction) const {
    return {deadline.share(fraction), work ? std::optional(*work * fraction) : std::nullopt};
  }
};

/// What every method is given. It hands its plans and bounds to the incumbent.
struct Run {
  const Instance& instance;
  const SolveOptions& options;
  Allowance allowance;
  Incumbent& incumbent;
};

void run_auto(const Run& run);
void run_mip(const Run& run);

/// Whether the whole model fits in a few gigabytes.
bool fits_mip(const Instance& instance);

/// Solves the whole model, starting from the incumbent.
void improve_by_mip(const Run& run, const Allowance& allowance);

/// Offers the lots, and then their polished form if there is time for it.
void offer_polished(const Run& run, std::vector<Lot> lots);

/// The time to keep back for offer_polished(): none if polishing would take too much of the run.
double polish_reserve(const Run& run);

}  // namespace flexlot
