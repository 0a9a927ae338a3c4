#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/json_formats.hpp"
#include "io/json_scenarios.hpp"
#include "io/json_stream.hpp"
#include "io/json_tree.hpp"
#include "io/name_index.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

// As the records state them, without their plans.
std::vector<Scenario> stated_scenarios(const nlohmann::json& records, const Instance& instance) {
  nlohmann::json bare = nlohmann::json::array();
  for (const nlohmann::json& record : records) {
    nlohmann::json& own = bare.emplace_back(nlohmann::json::object());
    for (const auto& [key, value] : record.items()) {
      if (key != "plan") own[key] = value;
    }
  }
  JsonScenarioReader reader;
  stream_json(nlohmann::json{{"scenarios", bare}}.dump(), kHedgeFormat,
              std::to_array<std::string_view>({"scenarios"}),
              [&](const JsonRecord& record) { reader.add(record); });
  Instance with_them = in_scenario(instance, {});
  with_them.scenarios = std::move(reader).join(instance);
  validate(with_them);
  return std::move(with_them.scenarios);
}

// A plan must be held against the plant's own data, and not against a copy that may be out of date.
void take_listed(std::vector<Scenario>& scenarios, const Instance& instance) {
  const NameIndex names("scenario", instance.scenarios);
  for (Scenario& scenario : scenarios) {
    const int index = names.find(scenario.name);
    if (index < 0) throw InputError(names.unknown(scenario.name));
    scenario = instance.scenarios[index];
  }
  for (const Scenario& listed : instance.scenarios) {
    if (std::ranges::count(scenarios, listed.name, &Scenario::name) == 0)
      throw InputError(fmt::format("it has no plan for the scenario {}", quote(listed.name)));
  }
}

}  // namespace

std::optional<HedgeFile> parse_json_hedge(std::string_view text, const Instance& instance) {
  std::optional<HedgeFile> file;
  // It is far quicker to look for the name than to parse the text.
  if (text.find(kHedgeFormat.substr(0, kHedgeFormat.find('/'))) == std::string_view::npos)
    return file;
  const auto read = [&](std::string& place) {
    const nlohmann::json top = parsed_tree(text);
    if (!top.is_object() || !top.contains("format") || top["format"] != kHedgeFormat) return;
    const nlohmann::json& records = top.at("scenarios");
    if (!records.is_array() || records.empty()) throw InputError("it has no scenario with a plan");
    require_count("scenarios", static_cast<double>(records.size()), kMaxScenarios);
    std::vector<Scenario> scenarios = stated_scenarios(records, instance);
    if (!instance.scenarios.empty()) {
      take_listed(scenarios, instance);
    } else if (!top.value("drawn", true)) {
      throw InputError("it was made for listed scenarios, and the plant lists none");
    }
    file.emplace();
    for (std::size_t s = 0; s < scenarios.size(); ++s) {
      place = fmt::format("scenarios[{}]: ", s);
      file->scenarios.push_back(
          {std::move(scenarios[s]), {.lots = lots_in(records[s].at("plan"), instance)}});
    }
    if (top.contains("expected_cost") && top["expected_cost"].is_number())
      file->stated_cost = top["expected_cost"].get<double>();
  };
  read_with_places(read, "Run flexlot hedge on this instance, and give its JSON file.");
  return file;
}

}  // namespace flexlot
