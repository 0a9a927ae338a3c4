#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdlib>
#include <sstream>

#include "commands.hpp"
#include "flexlot/error.hpp"
#include "flexlot/version.hpp"
#include "model/text.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

// What the parser did not expect, with the command or option that was probably meant.
std::string unexpected(const CLI::App& parser, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::App* command : parser.get_subcommands({})) names.push_back(command->get_name());
  for (const CLI::Option* option : parser.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  const std::vector<std::string_view> known(names.begin(), names.end());
  return fmt::format("did not expect {}.{}", quote(word),
                     suggestion(word.substr(0, word.find('=')), known));
}

std::string usage_error(const CLI::App& app, const CLI::ParseError& error) {
  const CLI::App* parser = &app;
  std::string words = app.get_name();
  while (!parser->get_subcommands().empty()) {
    parser = parser->get_subcommands().front();
    words += " " + parser->get_name();
  }
  const std::vector<std::string> extras = parser->remaining();
  return fmt::format(
      "{} See {} --help.",
      extras.empty() ? fmt::format("{}.", error.what()) : unexpected(*parser, extras.front()),
      words);
}

ExitStatus run(int argc, char** argv) {
  CLI::App app(
      "flexlot decides which machine-product links to buy, and what to make where and when.",
      "flexlot");
  app.set_version_flag("--version", fmt::format("flexlot {}", kVersion));
  app.require_subcommand(1);
  app.footer(
      "flexlot COMMAND --help describes a command.\n"
      "Exit status: 0 done; 1 no valid plan; 2 bad input or usage; 3 internal error.");
  std::vector commands = {add_solve(app),  add_check(app),   add_frontier(app), add_hedge(app),
                          add_report(app), add_convert(app), add_template(app), add_generate(app)};
  CLI::App& bench = *app.add_subcommand("bench", "Compare methods on many instances");
  bench.require_subcommand(1);
  commands.push_back(add_bench_run(bench));
  commands.push_back(add_bench_report(bench));
  commands.push_back(add_manual(app));
  commands.push_back(add_completion(app));
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print(text.str());
    return kDone;
  } catch (const CLI::ParseError& error) {
    throw InputError(usage_error(app, error));
  }
  for (const Command& command : commands) {
    if (command.parser->parsed()) return command.run();
  }
  return kInternalError;
}

ExitStatus run_guarded(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const InputError& error) {
    for (const std::string& fault : error.faults()) complain(fault);
    return kBadInput;
  } catch (const std::bad_alloc&) {
    complain("out of memory. Use fewer threads, or a smaller instance.");
  } catch (const std::exception& error) {
    complain(fmt::format("internal error: {}. Please report it, with the input.", error.what()));
  }
  return kInternalError;
}

}  // namespace
}  // namespace flexlot::app

int main(int argc, char** argv) {
  // A write past the limit on a file's size then fails as on a full disk, and gets its message.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  // All output is flushed by now. A normal exit would wait for a HiGHS solve that overran its time.
  std::_Exit(flexlot::app::run_guarded(argc, argv));
}
