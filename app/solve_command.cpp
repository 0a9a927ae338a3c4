#include <fmt/format.h>

#include <memory>

#include "commands.hpp"
#include "flexlot/report.hpp"
#include "flexlot/solve.hpp"
#include "searching.hpp"

namespace flexlot::app {
namespace {

struct SolveArguments {
  InstanceArguments instance;
  SolveOptions options;
  std::string method = "auto";
  std::optional<std::string> design;
  StartArguments start;
  std::vector<std::string> outputs;
};

ExitStatus run(const SolveArguments& arguments) {
  const double started = Deadline::now();
  SolveOptions options = arguments.options;
  options.method = method_named(arguments.method);
  if (arguments.design) options.design = design_named(*arguments.design);
  require_outputs(arguments.outputs, Content::kPlan,
                  {arguments.instance.path, arguments.start.path});
  Instance instance = arguments.instance.read();
  options.start = arguments.start.apply_to(instance);

  options.estimates_worth = options.estimates_worth || has_report(arguments.outputs);
  options.on_progress = [](const Progress& progress) { show_progress(summarize(progress)); };
  options.on_round = [&](const Round& round) { show_step(summarize(instance, round)); };
  begin_search(options, kDefaultTimeLimit, started);
  const Plan plan = solve(instance, options);
  erase_progress();

  if (was_interrupted() && plan.is_valid())
    complain("stopped early: this is the best plan so far.");
  deliver(
      instance, arguments.outputs,
      [&](const std::string& path) { write_plan(path, instance, plan); },
      [&](bool as_json) { return as_json ? to_json(instance, plan) : summarize(instance, plan); });
  if (plan.is_valid()) return kDone;
  complain(fmt::format("{}: {}", arguments.instance.path, plan.reason));
  return kNoValidPlan;
}

}  // namespace

Command add_solve(CLI::App& app) {
  const auto arguments = std::make_shared<SolveArguments>();
  SolveOptions& options = arguments->options;
  CLI::App& command = *app.add_subcommand("solve", "Choose the links to buy and the lots to make");
  add_outputs(command, arguments->outputs, "Write the plan: .xlsx, .html, .csv or .json");
  command
      .add_option("--method", arguments->method,
                  "auto: the native search (default); mip: the paper's model on HiGHS; "
                  "heur1, heur2, heur3: the paper's heuristics")
      ->type_name("NAME");
  command
      .add_option("--design", arguments->design,
                  "Use exactly the links of a standard design: dedicated, clusters, chain or total")
      ->type_name("NAME");
  add_limits(command, options, kDefaultTimeLimit);
  add_share(command, "--gap", options.gap,
            "Stop once the plan is proven this near the best, such as 1%");
  command.add_flag("--worth", options.estimates_worth,
                   "Estimate each new link's worth, as an .html output does, in 30% of the time");
  arguments->start.add_to(command, "Begin from this plan, and say what changed against it");
  command
      .add_option(
          "--simd", options.simd,
          fmt::format("Vector instructions: auto (default), {}", fmt::join(simd_paths(), ", ")))
      ->type_name("PATH");
  arguments->instance.add_to(command);
  command.footer(
      "Ctrl-C ends the search and keeps the best plan so far.\n\n"
      "Examples:\n"
      "  flexlot solve plant.xlsx -o plan.xlsx -o report.html\n"
      "  flexlot solve plant.json --budget 20000 --time-limit 30 --start plan.json -o better.json\n"
      "  flexlot solve week2.xlsx --start plan.xlsx --freeze 1 -o plan2.xlsx\n"
      "  flexlot solve G56.DAT --parallel-capacity 120 --method mip");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
