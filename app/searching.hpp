// What the commands that search share: their limits, and the delivery of their results.
#pragma once

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "model/deadline.hpp"
#include "terminal.hpp"

namespace flexlot::app {

/// For SolveOptions, FrontierOptions and HedgeOptions.
template <typename Options>
void add_limits(CLI::App& command, Options& options, double default_seconds) {
  add_number(command, "--time-limit", options.time_limit,
             fmt::format("Wall time for the whole command (default {})", default_seconds))
      ->type_name("SECONDS");
  add_number(command, "--work-limit", options.work_limit,
             "Stop by work, about 1 a second, for the same result on every run")
      ->type_name("UNITS");
  add_count(command, "--threads", options.threads, "Threads (default: all usable cores)");
  add_seed(command, options.seed, "Seed of the random choices (default 1)");
}

/// Takes the time since `started` off the limit, which is on the whole command, and from now on
/// lets Ctrl-C end the search.
template <typename Options>
void begin_search(Options& options, double default_seconds, double started) {
  if (options.time_limit || !options.work_limit) {
    const double spent = Deadline::now() - started;
    options.time_limit = std::max(options.time_limit.value_or(default_seconds) - spent, 0.0);
  }
  options.on_warning = warn;
  options.should_stop = was_interrupted;
  catch_interrupts();
}

CLI::Option* add_outputs(CLI::App& command, std::vector<std::string>& outputs,
                         const std::string& help);

bool has_report(const std::vector<std::string>& outputs);

/// Writes every file that it can, and then prints the summary, or the JSON for the output "-".
/// Only then does it throw for all that failed.
void deliver(const Instance& instance, const std::vector<std::string>& outputs,
             const std::function<void(const std::string&)>& write,
             const std::function<std::string(bool as_json)>& text);

}  // namespace flexlot::app
