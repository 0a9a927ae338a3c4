// Completion scripts for three shells. Commands, options and names are completed; anything else is
// left to the shell, as a file.
#include <fmt/format.h>

#include <array>
#include <memory>

#include "command_tree.hpp"
#include "commands.hpp"
#include "flexlot/solve.hpp"
#include "model/text.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

constexpr auto kShells = std::to_array<std::string_view>({"bash", "zsh", "fish"});

template <typename Choices>
std::string spaced_names(const Choices& choices) {
  std::string names;
  for (const auto choice : choices)
    names.append(names.empty() ? "" : " ").append(to_string(choice));
  return names;
}

// The values that an option allows, if they are names.
std::string choices_of(const CLI::Option& option) {
  const std::string name = option.get_name();
  if (name == "--method" || name == "--methods" || name == "--baseline") {
    return spaced_names(all_methods());
  }
  if (name == "--design") return spaced_names(kAllDesigns);
  if (name == "--simd") return fmt::format("auto {}", fmt::join(simd_paths(), " "));
  if (name == "SHELL") return fmt::format("{}", fmt::join(kShells, " "));
  return name == "--preset" ? "paper" : "";
}

// One arm of a shell's `case` on the line so far. It sets `choices` from `previous` and `current`.
std::string case_arm(const CommandNode& command) {
  std::string flags;
  std::string names;
  std::string values;
  for (const CLI::App* below : command.subcommands) names += below->get_name() + " ";
  for (const CLI::Option* option : command.parser->get_options()) {
    if (option->get_positional()) {
      names += choices_of(*option);
      continue;
    }
    flags += fmt::format("{} ", fmt::join(spellings_of(*option), " "));
    if (!takes_value(*option)) continue;
    values += fmt::format("        {}) choices=\"{}\" ;;\n", fmt::join(spellings_of(*option), "|"),
                          choices_of(*option));
  }
  return fmt::format(R"(    "{} "*)
      case $previous in
{}        *) if [[ $current == -* ]]; then choices="{}"; else choices="{}"; fi ;;
      esac ;;
)",
                     command.words, values, flags, names);
}

std::string case_arms(const CLI::App& app) {
  std::string arms;
  // The longest line must match first.
  for (const CommandNode& command : command_tree(app)) arms.insert(0, case_arm(command));
  return arms;
}

std::string bash_completion(const CLI::App& app) {
  return fmt::format(R"sh(_flexlot() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}} choices
  if [[ $current == = ]]; then current=; fi
  if [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD-2]}}; fi
  case "flexlot ${{COMP_WORDS[*]:1:COMP_CWORD-1}} " in
{}  esac
  COMPREPLY=($(compgen -W "$choices" -- "$current"))
}}
complete -o default -F _flexlot flexlot
)sh",
                     case_arms(app));
}

std::string zsh_completion(const CLI::App& app) {
  return fmt::format(R"(#compdef flexlot
_flexlot() {{
  local current=$words[CURRENT] previous=$words[CURRENT-1] choices
  case "flexlot $words[2,CURRENT-1] " in
{}  esac
  if [[ -n $choices ]]; then compadd -- $=choices; else _files; fi
}}
if [[ $funcstack[1] == _flexlot ]]; then _flexlot; else compdef _flexlot flexlot; fi
)",
                     case_arms(app));
}

std::string fish_text(std::string_view text) {
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? "\\'" : std::string(1, letter);
  return quoted + "'";
}

std::string fish_completion(const CLI::App& app) {
  std::string script = R"(function __flexlot_at
    string match -qr -- "^$argv[1]\$" (string join ' ' -- flexlot (commandline -opc)[2..])
end
)";
  for (const CommandNode& command : command_tree(app)) {
    const std::string start = fmt::format(R"(complete -c flexlot -n "__flexlot_at '{}{}'")",
                                          command.words, command.subcommands.empty() ? ".*" : "");
    for (const CLI::App* below : command.subcommands) {
      script += fmt::format("{} -f -a {} -d {}\n", start, below->get_name(),
                            fish_text(below->get_description()));
    }
    for (const CLI::Option* option : command.parser->get_options()) {
      const std::string choices = choices_of(*option);
      if (option->get_positional() && choices.empty()) continue;
      script += start;
      for (const std::string& name : option->get_snames()) script += " -s " + name;
      for (const std::string& name : option->get_lnames()) script += " -l " + name;
      if (takes_value(*option) && !option->get_positional()) script += " -r";
      if (!choices.empty()) script += " -f -a " + fish_text(choices);
      script += fmt::format(" -d {}\n", fish_text(option->get_description()));
    }
  }
  return script;
}

}  // namespace

Command add_completion(CLI::App& app) {
  const auto shell = std::make_shared<std::string>();
  CLI::App& command = *app.add_subcommand("completion", "Print a shell's completion script");
  command.add_option("SHELL", *shell, "bash, zsh or fish")->required()->type_name("");
  command.footer("Example:\n  source <(flexlot completion bash)");
  return {&command, [&app, shell] {
            constexpr std::array kWriters = {bash_completion, zsh_completion, fish_completion};
            print(kWriters.at(choice_named("shell", *shell, kShells))(app));
            return kDone;
          }};
}

}  // namespace flexlot::app
