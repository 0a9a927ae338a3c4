// The whole problem's MIP, in the instance's own units, as files for other solvers.
#pragma once

#include <span>
#include <string>

#include "flexlot/instance.hpp"
#include "io/model_names.hpp"
#include "mip/linear_model.hpp"

namespace flexlot {

/// Solvers disagree on a constant in the objective, so the last column is fixed to 1 and carries
/// that. Every row is an equation or has an upper limit only.
struct ExportedModel {
  mip::LinearModel model;
  ModelNames names;
};

/// With scenarios, whose weights add up to 1, it is their extensive form. Throws InputError if it
/// is too large.
ExportedModel exported_model(const Instance& instance, std::span<const Scenario> scenarios = {});

/// CPLEX's LP format.
std::string to_lp(const ExportedModel& exported);

/// Free MPS: fixed MPS has no room for readable names.
std::string to_mps(const ExportedModel& exported);

}  // namespace flexlot
