#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <memory>

#include "arguments.hpp"
#include "commands.hpp"
#include "flexlot/report.hpp"
#include "flexlot/solve.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

using Clock = std::chrono::steady_clock;

struct SolveArguments {
  InstanceArguments instance;
  SolveOptions options;
  std::string method = "auto";
  std::optional<std::string> design;
  std::string start;
  std::vector<std::string> outputs;
};

void deliver(const Instance& instance, const Plan& plan, const std::vector<std::string>& outputs) {
  // An output that fails this late must not cost the user the others.
  std::exception_ptr failure;
  for (const std::string& output : outputs) {
    try {
      if (output != kStandardOutput) write_plan(output, instance, plan);
    } catch (const InputError&) {
      failure = std::current_exception();
    }
  }
  const bool as_json = std::count(outputs.begin(), outputs.end(), kStandardOutput) > 0;
  print(as_json ? to_json(instance, plan) : summarize(instance, plan));
  if (failure) std::rethrow_exception(failure);
}

ExitStatus run(const SolveArguments& arguments) {
  const Clock::time_point started = Clock::now();
  SolveOptions options = arguments.options;
  options.method = method_named(arguments.method);
  if (arguments.design) options.design = design_named(*arguments.design);
  require_outputs(arguments.outputs, Content::kPlan, {arguments.instance.path, arguments.start});
  const Instance instance = arguments.instance.read();
  if (!arguments.start.empty()) options.start = read_plan(arguments.start, instance, warn).lots;

  // The limit is on the whole command, reading included.
  if (options.time_limit || !options.work_limit) {
    const std::chrono::duration<double> spent = Clock::now() - started;
    options.time_limit =
        std::max(options.time_limit.value_or(kDefaultTimeLimit) - spent.count(), 0.0);
  }
  options.on_progress = [](const Progress& progress) { show_progress(summarize(progress)); };
  options.on_round = [&](const Round& round) { show_step(summarize(instance, round)); };
  options.on_warning = warn;
  options.should_stop = was_interrupted;
  catch_interrupts();
  const Plan plan = solve(instance, options);
  erase_progress();

  if (was_interrupted() && plan.is_valid())
    complain("stopped early: this is the best plan so far.");
  deliver(instance, plan, arguments.outputs);
  if (plan.is_valid()) return kDone;
  complain(fmt::format("{}: {}", arguments.instance.path, plan.reason));
  return kNoValidPlan;
}

}  // namespace

Command add_solve(CLI::App& app) {
  const auto arguments = std::make_shared<SolveArguments>();
  SolveOptions& options = arguments->options;
  CLI::App& command = *app.add_subcommand("solve", "Choose the links to buy and the lots to make");
  command
      .add_option("-o,--output", arguments->outputs,
                  "Write the plan: .xlsx, .csv or .json; may be repeated; - prints the JSON alone")
      ->type_name("FILE")
      ->allow_extra_args(false);
  command
      .add_option("--method", arguments->method,
                  "auto: the native search (default); mip: the paper's model on HiGHS; "
                  "heur1, heur2, heur3: the paper's heuristics")
      ->type_name("NAME");
  command
      .add_option("--design", arguments->design,
                  "Use exactly the links of a standard design: dedicated, clusters, chain or total")
      ->type_name("NAME");
  add_number(command, "--time-limit", options.time_limit,
             "Wall time for the whole command (default 10)")
      ->type_name("SECONDS");
  add_number(command, "--work-limit", options.work_limit,
             "Stop by work, about 1 a second, for the same plan on every run")
      ->type_name("UNITS");
  add_share(command, "--gap", options.gap,
            "Stop once the plan is proven this near the best, such as 1%");
  add_count(command, "--threads", options.threads, "Threads (default: all usable cores)");
  add_seed(command, options.seed, "Seed of the random choices (default 1)");
  command
      .add_option("--start", arguments->start,
                  "Begin from this plan; if it is valid, the result is no worse")
      ->type_name("PLAN");
  command
      .add_option(
          "--simd", options.simd,
          fmt::format("Vector instructions: auto (default), {}", fmt::join(simd_paths(), ", ")))
      ->type_name("PATH");
  arguments->instance.add_to(command);
  command.footer(
      "Ctrl-C ends the search and keeps the best plan so far.\n\n"
      "Examples:\n"
      "  flexlot solve plant.xlsx -o plan.xlsx\n"
      "  flexlot solve plant.json --budget 20000 --time-limit 30 --start plan.json -o better.json\n"
      "  flexlot solve G56.DAT --parallel-capacity 120 --method mip");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
