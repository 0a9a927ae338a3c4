// Arguments that several commands share.
#pragma once

#include <CLI/App.hpp>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "flexlot/io.hpp"
#include "flexlot/replan.hpp"

namespace flexlot::app {

/// As an output, stands for standard output.
inline constexpr std::string_view kStandardOutput = "-";

struct InstanceArguments {
  std::string path;
  ReadOptions options;
  LinkChoices links;

  void add_to(CLI::App& command);
  Instance read() const;
};

/// --start and --freeze.
struct StartArguments {
  std::string path;
  int frozen_periods = 0;

  /// Without `use`, which says what else the start is for, it only serves to freeze.
  void add_to(CLI::App& command, const std::string& use = "");
  /// Its lots, if there is a start. It freezes the instance.
  std::optional<std::vector<Lot>> apply_to(Instance& instance) const;
};

/// --forecast-error and --scenarios. They need the option `needed`, if there is one.
void add_draws(CLI::App& command, Draws& draws, CLI::Option* needed = nullptr);

void add_plan(CLI::App& command, std::string& path);

/// --budget, --backlog-cost and --period-length.
void add_overrides(CLI::App& command, ReadOptions& options);

// These take plain decimal numbers only, and say what is wrong with anything else.
double parse_number(const std::string& name, const std::string& text);
int parse_count(const std::string& name, const std::string& text);
CLI::Option* add_number(CLI::App& command, const std::string& name, std::optional<double>& value,
                        const std::string& help);
CLI::Option* add_count(CLI::App& command, const std::string& name, int& value,
                       const std::string& help);
/// "1%" or "0.01".
CLI::Option* add_share(CLI::App& command, const std::string& name, double& value,
                       const std::string& help);
CLI::Option* add_seed(CLI::App& command, std::uint64_t& value, const std::string& help);

/// Throws InputError unless every output can be written and none is an input.
void require_outputs(const std::vector<std::string>& outputs, Content content,
                     const std::vector<std::string>& inputs);

/// Writes the instance to a file and says so, or prints it.
void put_instance(const std::string& output, const Instance& instance);

}  // namespace flexlot::app
