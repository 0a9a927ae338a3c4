#include "io/json_setups.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "flexlot/error.hpp"
#include "io/name_index.hpp"

namespace flexlot {
namespace {

constexpr auto kChangeoverKeys =
    std::to_array<std::string_view>({"machine", "from", "to", "time", "cost"});

bool gives(const JsonRecord& record, std::string_view field) {
  const JsonValue* value = record.find(field);
  return value != nullptr && value->kind != JsonValue::Kind::kNull;
}

}  // namespace

std::string family_of(const JsonRecord& item) {
  return gives(item, "family") ? item.text("family") : "";
}

void JsonSetupReader::add_machine(const JsonRecord& machine) {
  if (gives(machine, "initial_setup"))
    initial_setups_.push_back({machine.text("initial_setup"), machine.line(), machine.index()});
}

void JsonSetupReader::add_changeover(const JsonRecord& changeover) {
  changeover.require_known(kChangeoverKeys);
  Changeover& entry =
      changeovers_.emplace_back(Changeover{changeover.text("from"), changeover.text("to")});
  if (changeover.find("time") != nullptr) entry.time = changeover.number("time");
  if (changeover.find("cost") != nullptr) entry.cost = changeover.number("cost");
  if (!gives(changeover, "machine")) return;
  const std::string& name = changeover.text("machine");
  const auto [number, is_new] = machine_numbers_.try_emplace(name, machines_.size());
  if (is_new) machines_.push_back({name, changeover.line(), changeover.index()});
  entry.machine = number->second;
}

void JsonSetupReader::join(Instance& instance) {
  const auto index_of = [](const NameIndex& names, const Mention& mention, std::string_view list,
                           std::string_view field) {
    if (const int index = names.find(mention.name); index >= 0) return index;
    throw InputError(fmt::format("line {}, {}[{}], {}: {}", mention.line, list, mention.index,
                                 field, names.unknown(mention.name)));
  };
  const NameIndex items("item", instance.items);
  for (const Mention& item : initial_setups_)
    instance.machines[item.index].initial_setup =
        index_of(items, item, "machines", "initial_setup");
  const NameIndex machines("machine", instance.machines);
  std::vector<int> indexes;
  indexes.reserve(machines_.size());
  for (const Mention& machine : machines_)
    indexes.push_back(index_of(machines, machine, "changeovers", "machine"));
  for (Changeover& entry : changeovers_) {
    if (entry.machine) entry.machine = indexes[*entry.machine];
  }
  instance.changeovers = std::move(changeovers_);
}

}  // namespace flexlot
