#include "io/json_scenarios.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "flexlot/error.hpp"
#include "io/name_index.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

constexpr auto kScenarioKeys =
    std::to_array<std::string_view>({"name", "weight", "demand", "capacity"});

std::string changes_field(std::string_view field, const std::map<int, PerPeriod>& changes,
                          const std::vector<std::string>& names) {
  if (changes.empty()) return "";
  std::vector<std::string> parts;
  parts.reserve(changes.size());
  for (const auto& [index, values] : changes) {
    parts.push_back(values.is_constant()
                        ? fmt::format("{}: {}", names[index], values[0])
                        : fmt::format("{}: [{}]", names[index], fmt::join(values.values(), ", ")));
  }
  return fmt::format(R"(, "{}": {{{}}})", field, fmt::join(parts, ", "));
}

void renumber(std::map<int, PerPeriod>& changes, const std::vector<int>& indexes) {
  for (auto& [number, values] : std::exchange(changes, {}))
    changes[indexes[number]] = std::move(values);
}

}  // namespace

std::string scenario_fields(const Scenario& scenario, const JsonNames& names) {
  return fmt::format(R"("name": {}, "weight": {}{}{})", json_text(scenario.name), scenario.weight,
                     changes_field("demand", scenario.demand, names.items),
                     changes_field("capacity", scenario.capacity, names.machines));
}

std::map<int, PerPeriod> JsonScenarioReader::Mentions::read(const JsonRecord& record,
                                                            std::string_view field) {
  const JsonValue* const object = record.find(field);
  if (object == nullptr || object->kind == JsonValue::Kind::kNull) return {};
  if (object->kind != JsonValue::Kind::kObject)
    record.fail(field, *object, R"(an object of names and values, such as {"A": [10, 12]})");
  std::map<int, PerPeriod> changes;
  for (std::size_t k = 0; k < object->keys.size(); ++k) {
    const std::string& name = object->keys[k];
    const JsonValue& value = object->elements[k];
    const auto [number, is_new] = numbers_.try_emplace(name, firsts_.size());
    if (is_new) {
      firsts_.push_back(
          {name, fmt::format("line {}, scenarios[{}], {}", value.line, record.index(), field)});
    }
    const std::string place = fmt::format("{} of {}", field, quote(name));
    if (!changes.emplace(number->second, record.per_period(place, value)).second)
      record.fail(place, value.line, "this is given twice. Keep one of the two.");
  }
  return changes;
}

template <typename Named>
std::vector<int> JsonScenarioReader::Mentions::indexes(std::string_view what,
                                                       const std::vector<Named>& list) const {
  const NameIndex names(what, list);
  std::vector<int> indexes;
  for (const auto& [name, place] : firsts_) {
    if (indexes.emplace_back(names.find(name)) < 0)
      throw InputError(fmt::format("{}: {}", place, names.unknown(name)));
  }
  return indexes;
}

void JsonScenarioReader::add(const JsonRecord& record) {
  record.require_known(kScenarioKeys);
  scenarios_.push_back({record.text("name"),
                        record.find("weight") != nullptr ? record.number("weight") : 1,
                        items_.read(record, "demand"), machines_.read(record, "capacity")});
}

std::vector<Scenario> JsonScenarioReader::join(const Instance& instance) && {
  const std::vector<int> items = items_.indexes("item", instance.items);
  const std::vector<int> machines = machines_.indexes("machine", instance.machines);
  for (Scenario& scenario : scenarios_) {
    renumber(scenario.demand, items);
    renumber(scenario.capacity, machines);
  }
  return std::move(scenarios_);
}

}  // namespace flexlot
