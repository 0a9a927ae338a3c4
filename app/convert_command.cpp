#include <fmt/format.h>

#include <memory>

#include "arguments.hpp"
#include "commands.hpp"
#include "io/file.hpp"
#include "model/text.hpp"
#include "solve/options.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

struct ConvertArguments {
  InstanceArguments instance;
  StartArguments start;
  std::string output;
  bool hedges = false;
  HedgeOptions hedging{.on_warning = warn};
};

ExitStatus run(const ConvertArguments& arguments) {
  require_outputs({arguments.output}, Content::kInstance,
                  {arguments.instance.path, arguments.start.path});
  Instance instance = arguments.instance.read();
  arguments.start.apply_to(instance);
  show_assumptions(instance.assumptions);
  if (!arguments.hedges) {
    const std::string extension = extension_of(arguments.output);
    if (extension == ".lp" || extension == ".mps")
      warn_of_ignored_uncertainty(instance, "flexlot convert --hedge", warn);
    put_instance(arguments.output, instance);
  } else if (arguments.output == kStandardOutput) {
    instance.scenarios = scenarios_of(instance, arguments.hedging);
    put_instance(arguments.output, instance);
  } else {
    write_hedged_instance(arguments.output, instance, arguments.hedging);
    print(fmt::format("Wrote {} with its scenarios to {}\n", printable(instance.name),
                      printable(arguments.output)));
  }
  return kDone;
}

}  // namespace

Command add_convert(CLI::App& app) {
  const auto arguments = std::make_shared<ConvertArguments>();
  CLI::App& command = *app.add_subcommand("convert", "Write an instance in another format");
  arguments->instance.add_to(command);
  arguments->start.add_to(command);
  command
      .add_option(
          "OUTPUT", arguments->output,
          ".json, .xlsx, a folder for CSV files, or the MIP as .lp or .mps; - prints the JSON")
      ->required()
      ->type_name("");
  CLI::Option* const hedge =
      command.add_flag("--hedge", arguments->hedges,
                       "List the scenarios that flexlot hedge takes, or write the MIP of them all");
  add_draws(command, arguments->hedging.draws, hedge);
  add_seed(command, arguments->hedging.seed, "Seed of the draws (default 1)")->needs(hedge);
  command.footer(
      "Examples:\n"
      "  flexlot convert plant.json plant.xlsx\n"
      "  flexlot convert plant.xlsx tables/\n"
      "  flexlot convert plant.json plant.lp\n"
      "  flexlot convert G56.DAT g56.json --parallel-capacity 120");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
