#include <fmt/format.h>

#include <memory>

#include "arguments.hpp"
#include "commands.hpp"
#include "io/csv_folder.hpp"
#include "model/text.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

struct TemplateArguments {
  std::string output;
  bool may_replace = false;
};

// Other outputs can be made again, but this one is where a planner types their plant.
bool may_hold_work(const std::filesystem::path& path) {
  std::error_code absent;
  return is_csv_instance(path) || (is_regular_file(path, absent) && file_size(path, absent) > 0);
}

ExitStatus run(const TemplateArguments& arguments) {
  require_writable(arguments.output, Content::kTemplate);
  if (!arguments.may_replace && may_hold_work(arguments.output)) {
    throw InputError(fmt::format(
        "{}: this exists, and may hold your plant. Choose another name, or add --force.",
        arguments.output));
  }
  write_template(arguments.output);
  print(fmt::format(
      "Wrote an example plant to {0}. Type yours over it, and run:\n  flexlot solve {0} -o "
      "plan.xlsx\n",
      printable(arguments.output)));
  return kDone;
}

}  // namespace

Command add_template(CLI::App& app) {
  const auto arguments = std::make_shared<TemplateArguments>();
  CLI::App& command = *app.add_subcommand("template", "Write an example workbook to fill in");
  command.add_option("FILE", arguments->output, "An .xlsx workbook, or a folder for CSV files")
      ->required()
      ->type_name("");
  command.add_flag("--force", arguments->may_replace, "Replace it if it exists");
  command.footer(
      "Example:\n"
      "  flexlot template plant.xlsx");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
