#include <memory>

#include "arguments.hpp"
#include "commands.hpp"
#include "flexlot/generate.hpp"

namespace flexlot::app {
namespace {

struct GenerateArguments {
  GenerateOptions options;
  std::string output;
};

ExitStatus run(const GenerateArguments& arguments) {
  require_outputs({arguments.output}, Content::kInstance, {});
  put_instance(arguments.output, generate(arguments.options));
  return kDone;
}

}  // namespace

Command add_generate(CLI::App& app) {
  const auto arguments = std::make_shared<GenerateArguments>();
  GenerateOptions& options = arguments->options;
  CLI::App& command = *app.add_subcommand("generate", "Make up a believable plant");
  add_count(command, "--items", options.items, "Number of items")->required();
  add_count(command, "--machines", options.machines, "Number of machines")->required();
  add_count(command, "--periods", options.periods, "Number of periods")->required();
  add_seed(command, options.seed, "A seed gives the same plant on any platform (default 1)");
  command
      .add_option("--kind", options.kind,
                  "lines (default), overloaded, crowded, parallel, transport, seasonal or lumpy")
      ->type_name("NAME");
  command
      .add_option("--rules", options.rules,
                  "Add rules of lots and stock (all, or a list such as min_lot,overtime) and of "
                  "setups (keeps_setup, changeovers or item_changeovers)")
      ->type_name("LIST")
      ->delimiter(',')
      ->allow_extra_args(false);
  command
      .add_option("-o,--output", arguments->output,
                  "Write the plant: .json, .xlsx or a folder; - prints it")
      ->type_name("FILE")
      ->required();
  command.footer(
      "Example:\n"
      "  flexlot generate --items 40 --machines 6 --periods 26 --seed 3 -o plant.json");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
