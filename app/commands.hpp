#pragma once

#include <CLI/App.hpp>
#include <functional>

namespace flexlot::app {

enum ExitStatus { kDone = 0, kNoValidPlan = 1, kBadInput = 2, kInternalError = 3 };

/// A subcommand, and what to run once its arguments are parsed.
struct Command {
  CLI::App* parser;
  std::function<ExitStatus()> run;
};

Command add_solve(CLI::App& app);
Command add_check(CLI::App& app);
Command add_frontier(CLI::App& app);
Command add_hedge(CLI::App& app);
Command add_report(CLI::App& app);
Command add_convert(CLI::App& app);
Command add_template(CLI::App& app);
Command add_generate(CLI::App& app);
Command add_manual(CLI::App& app);
Command add_completion(CLI::App& app);
Command add_bench_run(CLI::App& bench);
Command add_bench_report(CLI::App& bench);

}  // namespace flexlot::app
