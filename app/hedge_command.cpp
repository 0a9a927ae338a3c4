#include <fmt/format.h>

#include <memory>

#include "commands.hpp"
#include "flexlot/hedge.hpp"
#include "flexlot/report.hpp"
#include "searching.hpp"

namespace flexlot::app {
namespace {

struct HedgeArguments {
  InstanceArguments instance;
  StartArguments start;
  HedgeOptions options;
  std::vector<std::string> outputs;
};

ExitStatus run(const HedgeArguments& arguments) {
  const double started = Deadline::now();
  HedgeOptions options = arguments.options;
  require_outputs(arguments.outputs, Content::kHedge,
                  {arguments.instance.path, arguments.start.path});
  Instance instance = arguments.instance.read();
  arguments.start.apply_to(instance);

  options.on_progress = [](std::string_view stage, const Progress& progress) {
    show_progress(fmt::format(
        "{}  {}", summarize(Progress{progress.seconds, progress.cost, progress.lower_bound}),
        stage));
  };
  begin_search(options, kDefaultHedgeTime, started);
  const Hedge result = hedge(instance, options);
  erase_progress();

  if (was_interrupted() && result.is_valid())
    complain("stopped early: these are the best links so far.");
  deliver(
      instance, arguments.outputs,
      [&](const std::string& path) { write_hedge(path, instance, result); },
      [&](bool as_json) {
        return as_json ? to_json(instance, result) : summarize(instance, result);
      });
  if (result.is_valid()) return kDone;
  complain(fmt::format("{}: {}", arguments.instance.path, result.reason));
  return kNoValidPlan;
}

}  // namespace

Command add_hedge(CLI::App& app) {
  const auto arguments = std::make_shared<HedgeArguments>();
  CLI::App& command =
      *app.add_subcommand("hedge", "Choose the links to buy for demand that is not known");
  add_outputs(command, arguments->outputs, "Write the result: .html, .xlsx, .csv or .json");
  add_draws(command, arguments->options.draws);
  add_limits(command, arguments->options, kDefaultHedgeTime);
  arguments->instance.add_to(command);
  arguments->start.add_to(command);
  command.footer(
      "It takes the plant's scenarios, or else draws them from the forecast errors. Ctrl-C keeps "
      "the best links so far.\n\n"
      "Examples:\n"
      "  flexlot hedge plant.xlsx --forecast-error 20% -o report.html\n"
      "  flexlot hedge G51.DAT --parallel-capacity 150 --forecast-error 25% --scenarios 100");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
