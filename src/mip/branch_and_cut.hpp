// Solves a formulation, in terms of lots and money instead of columns.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "mip/formulation.hpp"
#include "mip/highs.hpp"
#include "model/allowance.hpp"

namespace flexlot::mip {

struct MipOptions {
  Allowance allowance;
  /// See HighsOptions for these two.
  std::optional<Deadline> wait_until;
  std::function<bool()> is_enough;
  std::uint64_t seed = 0;
  double gap = 0;
  Tactics tactics = Tactics::kDefault;
  /// A valid plan that the formulation allows.
  std::optional<std::vector<Lot>> start;
  /// Plans on the way. Not called when work is limited.
  std::function<void(std::vector<Lot>)> on_plan;
  /// Holds for the formulation, which may be less than the whole problem. Never called for a
  /// model that is not well conditioned, nor is such a one called infeasible.
  std::function<void(double)> on_bound;
};

struct MipOutcome {
  /// Within the solver's tolerances, and not checked.
  std::optional<std::vector<Lot>> lots;
  bool is_infeasible = false;
  bool is_trusted = true;
};

std::optional<std::int64_t> node_limit(std::optional<double> work);

MipOutcome branch_and_cut(const Formulation& formulation, const MipOptions& options);

}  // namespace flexlot::mip
