#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "flexlot/error.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot {

struct ReadOptions {
  /// For Trigeiro files: one machine of this capacity per item, each with one installed link.
  std::optional<double> parallel_capacity;
  /// Replaces the backlog cost of every item, also of those that may never be late.
  std::optional<double> backlog_cost;
  /// Replaces the budget.
  std::optional<double> budget;
  WarningHandler on_warning;
};

/// Reads a workbook, a folder of CSV files, or a JSON or Trigeiro file, and validates it.
/// Throws InputError.
Instance read_instance(const std::filesystem::path& path, const ReadOptions& options = {});

/// The part of a plan file that counts: all the rest follows from the lots.
struct PlanFile {
  std::vector<Lot> lots;
  /// The cost that the file claims, which an edit may have outdated.
  std::optional<double> stated_cost;
};

/// Reads a JSON, workbook or CSV plan for `instance`, without judging it. Throws InputError.
PlanFile read_plan(const std::filesystem::path& path, const Instance& instance,
                   const WarningHandler& on_warning = {});

std::string to_json(const Instance& instance);
std::string to_json(const Instance& instance, const Plan& plan);

enum class Content { kInstance, kPlan, kTemplate };

/// Throws InputError unless `path` has an extension for that content and can be written.
/// Changes no file.
void require_writable(const std::filesystem::path& path, Content content);

/// These replace the file atomically, in the format of its extension. They throw InputError.
/// A path without an extension is a folder, which gets an instance's tables as CSV files.
/// As .lp or .mps, an instance becomes its MIP for another solver, and cannot be read back.
void write_instance(const std::filesystem::path& path, const Instance& instance);
void write_plan(const std::filesystem::path& path, const Instance& instance, const Plan& plan);
/// An example plant for a planner to type over, with a note on each column.
void write_template(const std::filesystem::path& path);

}  // namespace flexlot
