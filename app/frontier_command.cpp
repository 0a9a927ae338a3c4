#include <fmt/format.h>

#include <memory>

#include "commands.hpp"
#include "flexlot/frontier.hpp"
#include "flexlot/report.hpp"
#include "report/figures.hpp"
#include "searching.hpp"

namespace flexlot::app {
namespace {

struct FrontierArguments {
  InstanceArguments instance;
  StartArguments start;
  FrontierOptions options;
  bool hedges = false;
  Draws draws;
  std::vector<std::string> budgets;
  std::vector<std::string> outputs;
};

// One number, FIRST:LAST in steps of 1, or FIRST:LAST:STEP.
void add_budgets(const std::string& text, std::vector<double>& budgets) {
  std::vector<double> numbers;
  for (std::size_t at = 0; at <= text.size();) {
    const std::size_t end = std::min(text.find(':', at), text.size());
    numbers.push_back(parse_number("--budgets", text.substr(at, end - at)));
    at = end + 1;
  }
  const double last = numbers[numbers.size() > 1 ? 1 : 0];
  const double step = numbers.size() > 2 ? numbers[2] : 1;
  const double steps = (last - numbers[0]) / step + 1e-9;
  if (numbers.size() > 3 || !(steps >= 0 && steps < kMaxFrontierPoints)) {
    throw InputError(fmt::format(
        "--budgets: found \"{}\". Give a rising range of at most {} budgets, such as 0:50000:5000.",
        text, kMaxFrontierPoints));
  }
  for (int k = 0; k <= steps; ++k) {
    budgets.push_back(parse_number("--budgets", fmt::format("{:.14g}", numbers[0] + k * step)));
  }
}

template <typename Result, typename Write>
ExitStatus conclude(const FrontierArguments& arguments, const Instance& instance,
                    const Result& result, const Frontier& curve, Write write) {
  erase_progress();
  if (was_interrupted()) complain("stopped early: these are the best plans so far.");
  deliver(
      instance, arguments.outputs, [&](const std::string& path) { write(path, instance, result); },
      [&](bool as_json) {
        return as_json ? to_json(instance, result) : summarize(instance, result);
      });
  if (curve.baseline() != nullptr) return kDone;
  complain(fmt::format("{}: {}", arguments.instance.path, curve.points.back().plan.reason));
  return kNoValidPlan;
}

ExitStatus run(const FrontierArguments& arguments) {
  const double started = Deadline::now();
  FrontierOptions options = arguments.options;
  for (const std::string& text : arguments.budgets) add_budgets(text, options.budgets);
  require_outputs(arguments.outputs, Content::kFrontier,
                  {arguments.instance.path, arguments.start.path});
  Instance instance = arguments.instance.read();
  arguments.start.apply_to(instance);

  options.estimates_worth = has_report(arguments.outputs);
  options.on_progress = [&](double budget, const Progress& progress) {
    show_progress(arguments.hedges
                      ? fmt::format("{:5.1f} s  hedging at every budget", progress.seconds)
                      : fmt::format("{}  at budget {}", summarize(progress), amount(budget)));
  };
  begin_search(options, kDefaultFrontierTime, started);
  if (!arguments.hedges) {
    const Frontier result = frontier(instance, options);
    return conclude(arguments, instance, result, result, write_frontier);
  }
  const HedgedFrontier result = hedged_frontier(instance, options, arguments.draws);
  return conclude(arguments, instance, result, result.curve, write_hedged_frontier);
}

}  // namespace

Command add_frontier(CLI::App& app) {
  const auto arguments = std::make_shared<FrontierArguments>();
  CLI::App& command = *app.add_subcommand("frontier", "Show what each budget for new links saves");
  add_outputs(command, arguments->outputs, "Write the frontier: .html, .xlsx, .csv or .json");
  CLI::Option* const budgets =
      command
          .add_option(
              "--budgets", arguments->budgets,
              "Such as 0,5000,20000 or 0:50000:5000 (default: up to where more buys nothing)")
          ->type_name("LIST")
          ->delimiter(',')
          ->allow_extra_args(false);
  add_count(command, "--points", arguments->options.points,
            "About how many budgets to choose (default 12)")
      ->excludes(budgets);
  add_draws(command, arguments->draws,
            command.add_flag("--hedge", arguments->hedges,
                             "Show the expected cost over scenarios, as flexlot hedge does"));
  add_limits(command, arguments->options, kDefaultFrontierTime);
  arguments->instance.add_to(command);
  arguments->start.add_to(command);
  command.footer(
      "The report describes the plan at the plant's own budget. Ctrl-C keeps what has been "
      "found.\n\n"
      "Examples:\n"
      "  flexlot frontier plant.xlsx -o report.html -o frontier.xlsx\n"
      "  flexlot frontier plant.xlsx --hedge --forecast-error 20%\n"
      "  flexlot frontier G51.DAT --parallel-capacity 120 --budgets 0:12 --time-limit 30");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
