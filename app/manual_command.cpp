// The man page, from the same descriptions as --help.
#include <fmt/format.h>

#include "command_tree.hpp"
#include "commands.hpp"
#include "flexlot/version.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    if (letter == '-' || letter == '\\') escaped += '\\';
    escaped += letter;
    if (letter == '\n') escaped += "\\&";
  }
  return escaped;
}

std::string manual_entry(const CLI::Option& option) {
  const std::string names = option.get_positional()
                                ? option.get_name()
                                : fmt::format("{}", fmt::join(spellings_of(option), ", "));
  const bool has_value = takes_value(option) && !option.get_positional();
  return fmt::format(".TP\n\\fB{}\\fR{}\n{}\n", roff(names),
                     has_value ? " \\fI" + roff(option.get_type_name()) + "\\fR" : "",
                     roff(option.get_description()));
}

std::string manual_section(const CommandNode& command) {
  std::string usage = command.words;
  std::string entries;
  for (const CLI::Option* option : command.parser->get_options()) {
    if (option == command.parser->get_help_ptr()) continue;
    if (option->get_positional()) {
      usage += " " + option->get_name() + (option->get_expected_max() > 1 ? "..." : "");
    }
    entries += manual_entry(*option);
  }
  std::string text =
      fmt::format(".SS {}\n{}.\n{}", roff(usage), roff(command.parser->get_description()), entries);
  const std::string footer = command.parser->get_footer();
  const std::size_t examples = std::min(footer.find("Example"), footer.size());
  const std::string notes = footer.substr(0, footer.find_last_not_of('\n', examples - 1) + 1);
  if (examples > 0) text += fmt::format(".PP\n{}\n", roff(notes));
  if (examples == footer.size()) return text;
  return text + fmt::format(".PP\n.EX\n{}\n.EE\n", roff(footer.substr(examples)));
}

std::string manual(const CLI::App& app) {
  std::string sections;
  for (const CommandNode& command : command_tree(app)) {
    if (command.subcommands.empty()) sections += manual_section(command);
  }
  return fmt::format(R"(.TH FLEXLOT 1 "" "flexlot {}" "User Commands"
.SH NAME
flexlot \- lot sizing on flexible parallel machines
.SH SYNOPSIS
.B flexlot
.IR COMMAND " [" OPTIONS ]
.br
.BR "flexlot \-\-help" " | " \-\-version
.SH DESCRIPTION
{}
A machine can make an item only through a link, which is installed or can be bought from a budget.
The plan has the least setup, production, holding and backlog cost that was found in the time,
and says how near the best it is proven to be.
.PP
A summary goes to standard output, and progress and warnings go to standard error.
An output's format follows its extension. Files are replaced atomically, and inputs never.
.SH COMMANDS
{}.SH EXIT STATUS
.IP 0
Done, also after Ctrl\-C.
.IP 1
No valid plan, or a study with failed or undone runs.
.IP 2
Bad input or usage.
.IP 3
An internal error, or out of memory.
.SH SEE ALSO
The manual in
.IR share/doc/flexlot/docs ,
under the prefix where flexlot is installed.
)",
                     kVersion, roff(app.get_description()), sections);
}

}  // namespace

Command add_manual(CLI::App& app) {
  CLI::App& command = *app.add_subcommand("man", "Print the man page");
  command.footer("Example:\n  flexlot man | man -l -");
  return {&command, [&app] {
            print(manual(app));
            return kDone;
          }};
}

}  // namespace flexlot::app
