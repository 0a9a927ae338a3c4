/// @file
/// Reading and writing instances, plans, frontiers and hedges.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flexlot/error.hpp"
#include "flexlot/export.hpp"
#include "flexlot/frontier.hpp"
#include "flexlot/hedge.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot {

enum class PeriodLength { kDay, kWeek, kMonth };

/// "day", "week" or "month".
FLEXLOT_API std::string_view name_of(PeriodLength length);
/// Throws InputError for any other name.
FLEXLOT_API PeriodLength period_length_named(std::string_view name);

struct ReadOptions {
  /// For Trigeiro files: one machine of this capacity per item, each with one installed link.
  std::optional<double> parallel_capacity;
  /// Replaces the backlog cost of every item, also of those that may never be late.
  std::optional<double> backlog_cost;
  /// Replaces the budget.
  std::optional<double> budget;
  WarningHandler on_warning;
  /// For tables: replaces the setting period_length, by which demand on dates is added up.
  std::optional<PeriodLength> period_length;
};

/// Reads a workbook, a folder of CSV files, or a JSON or Trigeiro file, and validates it.
/// Throws InputError.
FLEXLOT_API Instance read_instance(const std::filesystem::path& path,
                                   const ReadOptions& options = {});

/// From the text of a JSON instance, in UTF-8. Throws InputError.
FLEXLOT_API Instance instance_from_json(std::string_view text);

/// The part of a plan file that counts: all the rest follows from the lots.
struct PlanFile {
  std::vector<Lot> lots;
  /// The cost that the file claims, which an edit may have outdated.
  std::optional<double> stated_cost;
};

/// Reads a JSON, workbook or CSV plan for `instance`, without judging it. Throws InputError.
FLEXLOT_API PlanFile read_plan(const std::filesystem::path& path, const Instance& instance,
                               const WarningHandler& on_warning = {});

/// The same for a plan to start from, whose horizon may have begun earlier. Lots in periods that
/// have passed are dropped, with a warning. Any other unknown name throws InputError.
FLEXLOT_API PlanFile read_start(const std::filesystem::path& path, const Instance& instance,
                                const WarningHandler& on_warning = {});
/// From the text of a JSON plan. This carries a Plan over from the instance that it was made for.
FLEXLOT_API PlanFile start_from_json(std::string_view text, const Instance& instance,
                                     const WarningHandler& on_warning = {});

/// Reads a JSON frontier of `instance`. Its plans are checked and costed anew, and its bounds are
/// kept only if the plant is unchanged. Throws InputError.
FLEXLOT_API Frontier read_frontier(const std::filesystem::path& path, const Instance& instance,
                                   const WarningHandler& on_warning = {});

/// The part of a hedge file that counts. Of each plan, it has only the lots.
struct HedgeFile {
  std::vector<ScenarioPlan> scenarios;
  /// The expected cost that the file claims.
  std::optional<double> stated_cost;
};

/// Reads a JSON hedge for `instance`, without judging it. If the instance lists scenarios, the file
/// must have a plan for each, and their data are the instance's. Throws InputError.
FLEXLOT_API HedgeFile read_hedge(const std::filesystem::path& path, const Instance& instance,
                                 const WarningHandler& on_warning = {});

/// The text of the JSON files. A plan or a frontier must be one of this instance.
FLEXLOT_API std::string to_json(const Instance& instance);
FLEXLOT_API std::string to_json(const Instance& instance, const Plan& plan);
FLEXLOT_API std::string to_json(const Instance& instance, const Frontier& frontier);
FLEXLOT_API std::string to_json(const Instance& instance, const Hedge& hedge);
FLEXLOT_API std::string to_json(const Instance& instance, const HedgedFrontier& frontier);

/// What a file is to hold.
enum class Content { kInstance, kPlan, kFrontier, kTemplate, kHedge };

/// Throws InputError unless `path` has an extension for that content and can be written.
/// Changes no file.
FLEXLOT_API void require_writable(const std::filesystem::path& path, Content content);

/// These replace the file atomically, in the format of its extension. They throw InputError.
/// A path without an extension is a folder, which gets an instance's tables as CSV files.
/// As .lp or .mps, an instance becomes its MIP for another solver, and cannot be read back.
FLEXLOT_API void write_instance(const std::filesystem::path& path, const Instance& instance);
/// As .html, a plan is the report, which shows the frontier too if there is one.
FLEXLOT_API void write_plan(const std::filesystem::path& path, const Instance& instance,
                            const Plan& plan, const Frontier* frontier = nullptr);
FLEXLOT_API void write_frontier(const std::filesystem::path& path, const Instance& instance,
                                const Frontier& frontier);
FLEXLOT_API void write_hedge(const std::filesystem::path& path, const Instance& instance,
                             const Hedge& hedge);
FLEXLOT_API void write_hedged_frontier(const std::filesystem::path& path, const Instance& instance,
                                       const HedgedFrontier& frontier);
/// As write_instance(), with the scenarios that hedge() would take listed. As .lp or .mps, it is
/// the MIP of all those scenarios together.
FLEXLOT_API void write_hedged_instance(const std::filesystem::path& path, const Instance& instance,
                                       const HedgeOptions& options = {});
/// An example plant for a planner to type over, with a note on each column.
FLEXLOT_API void write_template(const std::filesystem::path& path);

}  // namespace flexlot
