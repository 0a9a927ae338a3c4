#pragma once

#include "flexlot/explain.hpp"

namespace flexlot {

/// For a plan that was made for another budget than the instance's, as a frontier's are.
std::vector<Explanation> explain_within(const Instance& instance, const Plan& plan, double budget);

}  // namespace flexlot
