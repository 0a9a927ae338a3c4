#include <fmt/format.h>

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "io/json_formats.hpp"
#include "io/json_lots.hpp"
#include "io/json_scenarios.hpp"
#include "io/json_setups.hpp"
#include "io/json_skim.hpp"
#include "io/json_stream.hpp"
#include "io/name_index.hpp"
#include "model/fields.hpp"
#include "model/limits.hpp"

namespace flexlot {
namespace {

using Kind = JsonValue::Kind;

constexpr auto kLists = std::to_array<std::string_view>(
    {"items", "machines", "links", "firm_lots", "changeovers", "scenarios"});

// All that an object may hold: `keys`, and then the record's fields.
template <typename Record>
std::vector<std::string_view> with_fields(std::vector<std::string_view> keys) {
  for (const Field<Record>& field : fields_of<Record>()) keys.push_back(field.name);
  return keys;
}

template <typename Record>
void read_fields(const JsonRecord& json, Record& record) {
  for (const Field<Record>& field : fields_of<Record>()) {
    const JsonValue* value = field.is_required ? &json.require(field.name) : json.find(field.name);
    if (value == nullptr || (value->kind == Kind::kNull && !field.default_value())) continue;
    if (field.type() == FieldType::kFlag) {
      field.assign(record, json.boolean(field.name) ? 1 : 0);
    } else {
      field.assign(record, field.varies() ? json.per_period(field.name) : json.number(field.name));
    }
  }
}

// Only what is too large: the parser and validate() have better words for the rest.
void require_within_limits(const InstanceSize& size) {
  if (size.periods > kMaxPeriods) require_count("periods", size.periods, kMaxPeriods);
  if (size.items > kMaxItems) require_count("items", size.items, kMaxItems);
  if (size.machines > kMaxMachines) require_count("machines", size.machines, kMaxMachines);
  if (size.periods >= 1) require_link_periods(size.links, size.periods);
  require_changeovers(size.changeovers);
  if (size.scenarios > kMaxScenarios) require_count("scenarios", size.scenarios, kMaxScenarios);
}

class InstanceReader {
 public:
  Instance read(std::string_view text) && {
    const JsonRecord top = stream_json(text, kInstanceFormat, kLists,
                                       [this](const JsonRecord& record) { add(record); });
    top.require_known(with_fields<Instance>({"format", "name", "periods", "items", "machines",
                                             "links", "firm_lots", "frozen_periods", "changeovers",
                                             "scenarios", "$schema"}));
    read_periods(top);
    for (const std::string_view list : {"items", "machines", "links"}) top.require(list);
    if (top.find("name") != nullptr) instance_.name = top.text("name");
    read_fields(top, instance_);
    join_links();
    setups_.join(instance_);
    instance_.scenarios = std::move(scenarios_).join(instance_);
    read_frozen_periods(top);
    const JsonLotReader lots(instance_);
    for (const JsonRecord& lot : firm_lots_) instance_.firm_lots.push_back(lots.read(lot));
    validate(instance_);
    return std::move(instance_);
  }

 private:
  // A link names its ends and its first period, which may stand later in the file.
  struct LinkEnds {
    std::string item;
    std::string machine;
    int line;
    std::optional<std::string> available_from;
  };

  void add(const JsonRecord& record) {
    if (record.list() == "items") {
      record.require_known(item_keys_);
      read_fields(record, instance_.items.emplace_back(Item{record.text("name")}));
      instance_.items.back().family = family_of(record);
    } else if (record.list() == "machines") {
      record.require_known(machine_keys_);
      read_fields(record, instance_.machines.emplace_back(Machine{record.text("name")}));
      setups_.add_machine(record);
    } else if (record.list() == "changeovers") {
      setups_.add_changeover(record);
    } else if (record.list() == "scenarios") {
      scenarios_.add(record);
    } else if (record.list() == "firm_lots") {
      firm_lots_.push_back(record);
    } else {
      record.require_known(link_keys_);
      ends_.push_back({record.text("item"), record.text("machine"), record.line()});
      const JsonValue* first = record.find("available_from");
      if (first != nullptr && first->kind != Kind::kNull) {
        ends_.back().available_from = record.label("available_from", *first);
      }
      read_fields(record, instance_.links.emplace_back());
    }
  }

  void read_periods(const JsonRecord& top) {
    const JsonValue& periods = top.require("periods");
    if (periods.kind == Kind::kNumber) {
      require_count("periods", periods.number, kMaxPeriods);
      instance_.periods = numbered_periods(static_cast<int>(periods.number));
    } else if (periods.elements.empty()) {
      top.fail("periods", periods, "the number of periods, or an array of their labels");
    }
    for (const JsonValue& label : periods.elements) {
      instance_.periods.push_back(top.label("periods", label));
    }
  }

  void read_frozen_periods(const JsonRecord& top) {
    const JsonValue* value = top.find("frozen_periods");
    if (value == nullptr) return;
    const double count = top.number("frozen_periods");
    if (count != std::floor(count) || count > instance_.period_count()) {
      top.fail("frozen_periods", *value,
               fmt::format("a whole number from 0 to {}", instance_.period_count()));
    }
    instance_.frozen_periods = static_cast<int>(count);
  }

  void join_links() {
    // A repeated or missing name is the cause to report, not the link that it leaves dangling.
    std::vector<Link> links = std::exchange(instance_.links, {});
    validate(instance_);
    const NameIndex items("item", instance_.items);
    const NameIndex machines("machine", instance_.machines);
    NameIndex periods("period");
    for (const std::string& label : instance_.periods) periods.add(label);
    for (std::size_t k = 0; k < links.size(); ++k) {
      const auto index_of = [&](const NameIndex& names, const std::string& name) {
        if (const int index = names.find(name); index >= 0) return index;
        throw InputError(
            fmt::format("line {}, links[{}]: {}", ends_[k].line, k, names.unknown(name)));
      };
      links[k].item = index_of(items, ends_[k].item);
      links[k].machine = index_of(machines, ends_[k].machine);
      if (const auto& first = ends_[k].available_from)
        links[k].available_from = index_of(periods, *first);
    }
    instance_.links = std::move(links);
  }

  std::vector<std::string_view> item_keys_ = with_fields<Item>({"name", "family"});
  std::vector<std::string_view> machine_keys_ = with_fields<Machine>({"name", "initial_setup"});
  std::vector<std::string_view> link_keys_ =
      with_fields<Link>({"item", "machine", "available_from"});
  Instance instance_;
  std::vector<LinkEnds> ends_;
  std::vector<JsonRecord> firm_lots_;
  JsonSetupReader setups_;
  JsonScenarioReader scenarios_;
};

}  // namespace

Instance instance_from_json(std::string_view text) {
  require_within_limits(skim_instance(text));
  return InstanceReader().read(text);
}

}  // namespace flexlot
