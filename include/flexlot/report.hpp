#pragma once

#include <string>

#include "flexlot/check.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "flexlot/solve.hpp"

namespace flexlot {

// Text for people, which may be reworded in any release. Programs should read the JSON plan.

/// The cost and its parts, the links to buy, what is late, and how full the machines are.
std::string summarize(const Instance& instance, const Plan& plan);

/// The same for checked lots, after the rules that they break.
std::string summarize(const Instance& instance, const Verdict& verdict);

/// One line, without a line break.
std::string summarize(const Progress& progress);
std::string summarize(const Instance& instance, const Round& round);

}  // namespace flexlot
