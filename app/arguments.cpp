#include "arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "io/csv_folder.hpp"
#include "io/file.hpp"
#include "model/deadline.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

constexpr std::string_view kInstanceGroup = "Instance options";

template <typename Number>
Number parsed(const std::string& name, const std::string& text, double most,
              std::string_view wanted) {
  Number number{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  const auto size = static_cast<double>(number);
  if (error == std::errc() && stop == end && size >= 0 && size <= most) return number;
  throw InputError(fmt::format("{}: found \"{}\". Give {}.", name, text, wanted));
}

std::uint64_t parse_seed(const std::string& name, const std::string& text) {
  return parsed<std::uint64_t>(name, text, kUnlimited, "a whole number, 0 or more");
}

double parse_share_up_to(const std::string& name, const std::string& text, double most,
                         std::string_view wanted) {
  const bool is_percent = text.ends_with('%');
  const double whole = is_percent ? 100 : 1;
  return parsed<double>(name, text.substr(0, text.size() - (is_percent ? 1 : 0)), most * whole,
                        wanted) /
         whole;
}

double parse_share(const std::string& name, const std::string& text) {
  return parse_share_up_to(name, text, 0.999,
                           "a percentage such as 1%, or a share below 1 such as 0.01");
}

double parse_error(const std::string& name, const std::string& text) {
  return parse_share_up_to(name, text, kMaxForecastError,
                           "a percentage up to 300% such as 25%, or a share such as 0.25");
}

int parse_scenarios(const std::string& name, const std::string& text) {
  const int count = parse_count(name, text);
  require_count("scenarios", count, kMaxScenarios);
  return count;
}

template <typename Target, typename Parse>
CLI::Option* add_parsed(CLI::App& command, const std::string& name, Target& target,
                        const std::string& help, Parse parse) {
  const auto store = [&target, name, parse](const std::string& text) {
    target = parse(name, text);
  };
  return command.add_option_function<std::string>(name, store, help);
}

void add_links(CLI::App& command, const std::string& name, std::vector<LinkName>& links,
               const std::string& help) {
  using Names = std::vector<std::pair<std::string, std::string>>;
  const auto store = [&links](const Names& names) {
    for (const auto& [item, machine] : names) links.push_back({item, machine});
  };
  command.add_option_function<Names>(name, store, help + "; may be repeated")
      ->type_name("ITEM MACHINE")
      ->allow_extra_args(false)
      ->group(std::string(kInstanceGroup));
}

bool is_part_of(const std::filesystem::path& output, const std::filesystem::path& input) {
  std::error_code absent;
  if (equivalent(output, input, absent)) return true;
  if (!is_folder(input)) return false;
  const std::filesystem::path target = weakly_canonical(absolute(output, absent), absent);
  if (is_table_file(target) && equivalent(target.parent_path(), input, absent)) return true;
  return std::ranges::any_of(files_in(input), [&](const std::filesystem::path& file) {
    return is_table_file(file) && equivalent(output, file, absent);
  });
}

}  // namespace

double parse_number(const std::string& name, const std::string& text) {
  return parsed<double>(name, text, kMaxNumber, "a number from 0 to 1e12, such as 2.5");
}

int parse_count(const std::string& name, const std::string& text) {
  return parsed<int>(name, text, 1e9, "a whole number up to 1e9, such as 12");
}

CLI::Option* add_number(CLI::App& command, const std::string& name, std::optional<double>& value,
                        const std::string& help) {
  return add_parsed(command, name, value, help, parse_number);
}

CLI::Option* add_count(CLI::App& command, const std::string& name, int& value,
                       const std::string& help) {
  return add_parsed(command, name, value, help, parse_count)->type_name("N");
}

CLI::Option* add_share(CLI::App& command, const std::string& name, double& value,
                       const std::string& help) {
  return add_parsed(command, name, value, help, parse_share)->type_name("SHARE");
}

CLI::Option* add_seed(CLI::App& command, std::uint64_t& value, const std::string& help) {
  return add_parsed(command, "--seed", value, help, parse_seed)->type_name("N");
}

void add_draws(CLI::App& command, Draws& draws, CLI::Option* needed) {
  for (CLI::Option* const option :
       {add_parsed(command, "--forecast-error", draws.forecast_error,
                   "The standard deviation of every item's demand, such as 25%", parse_error)
            ->type_name("SHARE"),
        add_parsed(command, "--scenarios", draws.scenarios,
                   "How many scenarios to draw (default: 20 to 200, by size and time)",
                   parse_scenarios)
            ->type_name("N")}) {
    if (needed != nullptr) option->needs(needed);
  }
}

void add_plan(CLI::App& command, std::string& path) {
  command.add_option("PLAN", path, "The plan: .xlsx, .csv or .json. Only its lots count")
      ->required()
      ->type_name("");
}

void add_overrides(CLI::App& command, ReadOptions& options) {
  options.on_warning = warn;
  add_number(command, "--budget", options.budget, "Replace the budget for new links")
      ->type_name("B")
      ->group(std::string(kInstanceGroup));
  add_number(command, "--backlog-cost", options.backlog_cost, "Replace every item's backlog cost")
      ->type_name("C")
      ->group(std::string(kInstanceGroup));
  add_parsed(command, "--period-length", options.period_length,
             "Plan tables by day, week or month, and add up demand on dates",
             [](const std::string& /*name*/, const std::string& text) {
               return period_length_named(text);
             })
      ->type_name("LENGTH")
      ->group(std::string(kInstanceGroup));
}

void InstanceArguments::add_to(CLI::App& command) {
  command
      .add_option("INSTANCE", path,
                  "The plant: a workbook, a folder of CSV files, or a JSON or Trigeiro file")
      ->required()
      ->type_name("");
  add_overrides(command, options);
  add_number(command, "--parallel-capacity", options.parallel_capacity,
             "Give a Trigeiro file one machine of capacity C per item")
      ->type_name("C")
      ->group(std::string(kInstanceGroup));
  add_links(command, "--force-link", links.forced, "Buy this link from the budget, used or not");
  add_links(command, "--forbid-link", links.forbidden, "Plan without this link");
}

Instance InstanceArguments::read() const {
  Instance instance = read_instance(path, options);
  if (links.forced.empty() && links.forbidden.empty()) return instance;
  return decide_links(std::move(instance), links);
}

void StartArguments::add_to(CLI::App& command, const std::string& use) {
  CLI::Option* const start =
      command.add_option("--start", path, use.empty() ? "The earlier plan, for --freeze" : use)
          ->type_name("PLAN");
  CLI::Option* const frozen =
      add_count(command, "--freeze", frozen_periods,
                "Keep the start's lots in the first N periods, and allow no others there")
          ->needs(start);
  if (use.empty()) start->needs(frozen);
}

std::optional<std::vector<Lot>> StartArguments::apply_to(Instance& instance) const {
  if (path.empty() && frozen_periods == 0) return std::nullopt;
  std::vector<Lot> lots = read_start(path, instance, warn).lots;
  if (frozen_periods > 0) instance = freeze(std::move(instance), lots, frozen_periods, warn);
  return lots;
}

void require_outputs(const std::vector<std::string>& outputs, Content content,
                     const std::vector<std::string>& inputs) {
  for (const std::string& output : outputs) {
    if (output == kStandardOutput) continue;
    for (const std::string& input : inputs) {
      if (is_part_of(output, input)) {
        throw InputError(fmt::format(
            "{}: this is an input, and inputs are never replaced. Choose another name.", output));
      }
    }
    require_writable(output, content);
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
