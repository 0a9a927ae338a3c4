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

void deliver(const std::vector<std::string>& outputs,
             const std::function<void(const std::string&)>& write,
             const std::function<std::string(bool as_json)>& text) {
  std::exception_ptr failure;
  for (const std::string& output : outputs) {
    try {
      if (output != kStandardOutput) write(output);
    } catch (const InputError&) {
      failure = std::current_exception();
    }
  }
  print(text(std::ranges::count(outputs, kStandardOutput) > 0));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace flexlot::app
