#include <fmt/format.h>

#include <memory>

#include "commands.hpp"
#include "flexlot/check.hpp"
#include "flexlot/report.hpp"
#include "model/text.hpp"
#include "searching.hpp"

namespace flexlot::app {
namespace {

struct ReportArguments {
  InstanceArguments instance;
  StartArguments start;
  SolveOptions options{.estimates_worth = true};
  std::string plan;
  std::string frontier;
  std::vector<std::string> outputs;
};

ExitStatus run(const ReportArguments& arguments) {
  const double started = Deadline::now();
  const std::vector<std::string> outputs =
      arguments.outputs.empty() ? std::vector<std::string>{"report.html"} : arguments.outputs;
  require_outputs(
      outputs, Content::kPlan,
      {arguments.instance.path, arguments.plan, arguments.frontier, arguments.start.path});
  Instance instance = arguments.instance.read();
  const auto start = arguments.start.apply_to(instance);
  const std::vector<Lot> lots = read_plan(arguments.plan, instance, warn).lots;
  std::optional<Frontier> frontier;
  if (!arguments.frontier.empty()) frontier = read_frontier(arguments.frontier, instance, warn);
  if (const Verdict verdict = check(instance, lots); !verdict.is_valid()) {
    print(summarize(instance, verdict, explain(instance, lots), lots));
    complain(fmt::format("{}: only a valid plan gets a report. Mend its faults.", arguments.plan));
    return kNoValidPlan;
  }

  SolveOptions options = arguments.options;
  options.start = start;
  options.on_progress = [](const Progress& progress) { show_progress(summarize(progress)); };
  begin_search(options, kDefaultTimeLimit, started);
  const Plan plan = review(instance, lots, options);
  erase_progress();

  std::string written;
  const auto write = [&](const std::string& path) {
    write_plan(path, instance, plan, frontier ? &*frontier : nullptr);
    written += fmt::format("Wrote {}\n", printable(path));
  };
  deliver(instance, outputs, write, [&](bool as_json) {
    return as_json ? to_json(instance, plan) : summarize(instance, plan) + written;
  });
  return kDone;
}

}  // namespace

Command add_report(CLI::App& app) {
  const auto arguments = std::make_shared<ReportArguments>();
  CLI::App& command = *app.add_subcommand("report", "Write a page that explains a plan");
  arguments->instance.add_to(command);
  arguments->start.add_to(command, "Say what changed against this plan");
  add_plan(command, arguments->plan);
  add_outputs(command, arguments->outputs,
              "Write .html (default report.html), .xlsx, .csv or .json");
  command
      .add_option("--frontier", arguments->frontier, "Show this frontier too, from its JSON file")
      ->type_name("FILE");
  add_limits(command, arguments->options, kDefaultTimeLimit);
  command.footer(
      "The plan stays as it is. The time goes to proving its gap and to the worth of its links.\n\n"
      "Example:\n"
      "  flexlot report plant.xlsx plan.xlsx -o report.html");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
