#include "arguments.hpp"

#include <fmt/format.h>

#include <charconv>

#include "model/text.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

template <typename Number, typename Target>
CLI::Option* add_parsed(CLI::App& command, const std::string& name, Target& target,
                        const std::string& help, std::string_view wanted) {
  const auto parse = [&target, name, wanted](const std::string& text) {
    Number number{};
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number);
    const bool in_range = std::is_unsigned_v<Number> || (static_cast<double>(number) >= 0 &&
                                                         static_cast<double>(number) <= kMaxNumber);
    if (error != std::errc() || stop != end || !in_range) {
      throw InputError(fmt::format("{}: found \"{}\". Give {}.", name, text, wanted));
    }
    target = number;
  };
  return command.add_option_function<std::string>(name, parse, help);
}

}  // namespace

CLI::Option* add_number(CLI::App& command, const std::string& name, std::optional<double>& value,
                        const std::string& help) {
  return add_parsed<double>(command, name, value, help, "a number from 0 to 1e12, such as 2.5");
}

CLI::Option* add_count(CLI::App& command, const std::string& name, int& value,
                       const std::string& help) {
  return add_parsed<int>(command, name, value, help, "a whole number, such as 12")->type_name("N");
}

CLI::Option* add_seed(CLI::App& command, std::uint64_t& value, const std::string& help) {
  return add_parsed<std::uint64_t>(command, "--seed", value, help, "a whole number, 0 or more")
      ->type_name("N");
}

void InstanceArguments::add_to(CLI::App& command) {
  const std::string group = "Instance options";
  options.on_warning = warn;
  command.add_option("INSTANCE", path, "The plant: a JSON or Trigeiro file")
      ->required()
      ->type_name("");
  add_number(command, "--budget", options.budget, "Replace the budget for new links")
      ->type_name("B")
      ->group(group);
  add_number(command, "--backlog-cost", options.backlog_cost, "Replace every item's backlog cost")
      ->type_name("C")
      ->group(group);
  add_number(command, "--parallel-capacity", options.parallel_capacity,
             "Give a Trigeiro file one machine of capacity C per item")
      ->type_name("C")
      ->group(group);
}

void require_outputs(const std::vector<std::string>& outputs,
                     const std::vector<std::string>& inputs) {
  for (const std::string& output : outputs) {
    if (output == kStandardOutput) continue;
    for (const std::string& input : inputs) {
      if (std::error_code absent; std::filesystem::equivalent(output, input, absent)) {
        throw InputError(fmt::format(
            "{}: this is an input, and inputs are never replaced. Choose another name.", output));
      }
    }
    require_writable(output);
  }
}

void put_instance(const std::string& output, const Instance& instance) {
  if (output == kStandardOutput) {
    print(to_json(instance));
    return;
  }
  write_instance(output, instance);
  print(fmt::format("Wrote {} to {}\n", printable(instance.name), printable(output)));
}

}  // namespace flexlot::app
