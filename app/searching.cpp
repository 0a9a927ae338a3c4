#include "searching.hpp"

#include <algorithm>

#include "io/file.hpp"

namespace flexlot::app {

CLI::Option* add_outputs(CLI::App& command, std::vector<std::string>& outputs,
                         const std::string& help) {
  return command
      .add_option("-o,--output", outputs, help + "; may be repeated; - prints the JSON alone")
      ->type_name("FILE")
      ->allow_extra_args(false);
}

bool has_report(const std::vector<std::string>& outputs) {
  return std::ranges::any_of(outputs,
                             [](const auto& path) { return extension_of(path) == ".html"; });
}

void deliver(const Instance& instance, const std::vector<std::string>& outputs,
             const std::function<void(const std::string&)>& write,
             const std::function<std::string(bool as_json)>& text) {
  std::vector<std::string> faults;
  const auto attempt = [&](const auto& action) {
    try {
      action();
    } catch (const InputError& error) {
      faults.insert(faults.end(), error.faults().begin(), error.faults().end());
    }
  };
  for (const std::string& output : outputs) {
    if (output != kStandardOutput) attempt([&] { write(output); });
  }
  const bool as_json = std::ranges::count(outputs, kStandardOutput) > 0;
  if (as_json) show_assumptions(instance.assumptions);
  attempt([&] { print(text(as_json)); });
  if (!faults.empty()) throw InputError(faults);
}

}  // namespace flexlot::app
