/// @file
/// Text and pages for people, which may be reworded in any release. Programs should read the
/// structs or the JSON.
#pragma once

#include <span>
#include <string>

#include "flexlot/check.hpp"
#include "flexlot/explain.hpp"
#include "flexlot/export.hpp"
#include "flexlot/frontier.hpp"
#include "flexlot/hedge.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "flexlot/solve.hpp"

namespace flexlot {

/// The assumptions, the cost and its parts, the links to buy, what is late and why, and how full
/// the machines are.
FLEXLOT_API std::string summarize(const Instance& instance, const Plan& plan);

/// The same for checked lots, after the rules that they break.
FLEXLOT_API std::string summarize(const Instance& instance, const Verdict& verdict);
/// With what explain() says of those lots.
FLEXLOT_API std::string summarize(const Instance& instance, const Verdict& verdict,
                                  std::span<const Explanation> explanations);
/// Given the lots that were checked, it also counts their setups and changeovers.
FLEXLOT_API std::string summarize(const Instance& instance, const Verdict& verdict,
                                  std::span<const Explanation> explanations,
                                  std::span<const Lot> lots);

/// A table of the budgets and the designs, and the budgets that give 90% and 99% of the saving.
FLEXLOT_API std::string summarize(const Instance& instance, const Frontier& frontier);

/// What to buy, what that saves, the comparison, and what each link is for.
FLEXLOT_API std::string summarize(const Instance& instance, const Hedge& hedge);
FLEXLOT_API std::string summarize(const Instance& instance, const HedgedFrontier& frontier);
/// The rules that the plans break, and what they cost on average.
FLEXLOT_API std::string summarize(const Instance& instance, const HedgeVerdict& verdict);

/// One page that needs no other file. For a frontier, it describes the plan at its decision().
FLEXLOT_API std::string to_html(const Instance& instance, const Plan& plan,
                                const Frontier* frontier = nullptr);
FLEXLOT_API std::string to_html(const Instance& instance, const Frontier& frontier);
FLEXLOT_API std::string to_html(const Instance& instance, const Hedge& hedge);
FLEXLOT_API std::string to_html(const Instance& instance, const HedgedFrontier& frontier);

/// One line, without a line break.
FLEXLOT_API std::string summarize(const Progress& progress);
FLEXLOT_API std::string summarize(const Instance& instance, const Round& round);

}  // namespace flexlot
