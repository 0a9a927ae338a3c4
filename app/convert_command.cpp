#include <memory>

#include "arguments.hpp"
#include "commands.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

struct ConvertArguments {
  InstanceArguments instance;
  StartArguments start;
  std::string output;
};

ExitStatus run(const ConvertArguments& arguments) {
  require_outputs({arguments.output}, Content::kInstance,
                  {arguments.instance.path, arguments.start.path});
  Instance instance = arguments.instance.read();
  arguments.start.apply_to(instance);
  show_assumptions(instance.assumptions);
  put_instance(arguments.output, instance);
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
  command.footer(
      "Examples:\n"
      "  flexlot convert plant.json plant.xlsx\n"
      "  flexlot convert plant.xlsx tables/\n"
      "  flexlot convert plant.json plant.lp\n"
      "  flexlot convert G56.DAT g56.json --parallel-capacity 120");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
