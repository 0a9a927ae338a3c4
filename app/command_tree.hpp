// The commands and their options, for the man page and the shells' completions.
#pragma once

#include <CLI/App.hpp>
#include <string>
#include <vector>

namespace flexlot::app {

struct CommandNode {
  /// Such as "flexlot bench run".
  std::string words;
  const CLI::App* parser;
  std::vector<const CLI::App*> subcommands;
};

/// The program, and each command before its subcommands.
inline std::vector<CommandNode> command_tree(const CLI::App& app, const std::string& before = "") {
  const std::string words = before + app.get_name();
  std::vector<CommandNode> nodes = {{words, &app, app.get_subcommands({})}};
  for (const CLI::App* command : app.get_subcommands({})) {
    const std::vector<CommandNode> below = command_tree(*command, words + " ");
    nodes.insert(nodes.end(), below.begin(), below.end());
  }
  return nodes;
}

/// Such as "-o" and "--output".
inline std::vector<std::string> spellings_of(const CLI::Option& option) {
  std::vector<std::string> spellings;
  for (const std::string& name : option.get_snames()) spellings.push_back("-" + name);
  for (const std::string& name : option.get_lnames()) spellings.push_back("--" + name);
  return spellings;
}

inline bool takes_value(const CLI::Option& option) { return option.get_items_expected_max() > 0; }

}  // namespace flexlot::app
