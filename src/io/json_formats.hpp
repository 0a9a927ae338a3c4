// The JSON instance, plan, frontier and hedge files; docs/formats.md describes them.
#pragma once

#include <string_view>
#include <variant>

#include "flexlot/io.hpp"

namespace flexlot {

inline constexpr std::string_view kInstanceFormat = "flexlot-instance/1";
inline constexpr std::string_view kPlanFormat = "flexlot-plan/1";
inline constexpr std::string_view kFrontierFormat = "flexlot-frontier/1";
inline constexpr std::string_view kHedgeFormat = "flexlot-hedge/1";
inline constexpr std::string_view kHedgedFrontierFormat = "flexlot-hedged-frontier/1";

/// For a plan that was made for another budget than the instance's.
std::string plan_json(const Instance& instance, const Plan& plan, double budget);
/// Without its explanations, which take long and speak of one future alone.
std::string bare_plan_json(const Instance& instance, const Plan& plan);
/// The parts that the plant can have, as an object.
std::string costs_json(const Instance& instance, const Costs& costs);

PlanFile parse_json_plan(std::string_view text, const Instance& instance);

Frontier parse_json_frontier(std::string_view text, const Instance& instance,
                             const WarningHandler& on_warning);

/// Nothing if the text has another format, or none.
std::optional<HedgeFile> parse_json_hedge(std::string_view text, const Instance& instance);

/// As read_plan() and read_hedge(), from one reading of the file.
std::variant<PlanFile, HedgeFile> read_plan_or_hedge(const std::filesystem::path& path,
                                                     const Instance& instance,
                                                     const WarningHandler& on_warning);

/// The same for instances that differ only in their names, their budgets and what is uncertain.
std::string plant_id(const Instance& instance);

}  // namespace flexlot
