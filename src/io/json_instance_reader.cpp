#include <fmt/format.h>

#include <array>
#include <utility>

#include "io/json_formats.hpp"
#include "io/json_skim.hpp"
#include "io/json_stream.hpp"
#include "io/name_index.hpp"
#include "model/fields.hpp"
#include "model/limits.hpp"

namespace flexlot {
namespace {

using Kind = JsonValue::Kind;

constexpr auto kLists = std::to_array<std::string_view>({"items", "machines", "links"});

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
}

class InstanceReader {
 public:
  Instance read(std::string_view text) && {
    const JsonRecord top = stream_json(text, kInstanceFormat, kLists,
                                       [this](const JsonRecord& record) { add(record); });
    top.require_known(with_fields<Instance>(
        {"format", "name", "periods", "items", "machines", "links", "$schema"}));
    read_periods(top);
    for (const std::string_view list : kLists) top.require(list);
    if (top.find("name") != nullptr) instance_.name = top.text("name");
    read_fields(top, instance_);
    join_links();
    validate(instance_);
    return std::move(instance_);
  }

 private:
  // A link names its ends, which may stand later in the file.
  struct LinkEnds {
    std::string item;
    std::string machine;
    int line;
  };

  void add(const JsonRecord& record) {
    if (record.list() == "items") {
      record.require_known(item_keys_);
      read_fields(record, instance_.items.emplace_back(Item{record.text("name")}));
    } else if (record.list() == "machines") {
      record.require_known(machine_keys_);
      read_fields(record, instance_.machines.emplace_back(Machine{record.text("name")}));
    } else {
      record.require_known(link_keys_);
      ends_.push_back({record.text("item"), record.text("machine"), record.line()});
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

  void join_links() {
    // A repeated or missing name is the cause to report, not the link that it leaves dangling.
    std::vector<Link> links = std::exchange(instance_.links, {});
    validate(instance_);
    const NameIndex items("item", instance_.items);
    const NameIndex machines("machine", instance_.machines);
    for (std::size_t k = 0; k < links.size(); ++k) {
      const auto index_of = [&](const NameIndex& names, const std::string& name) {
        if (const int index = names.find(name); index >= 0) return index;
        throw InputError(
            fmt::format("line {}, links[{}]: {}", ends_[k].line, k, names.unknown(name)));
      };
      links[k].item = index_of(items, ends_[k].item);
      links[k].machine = index_of(machines, ends_[k].machine);
    }
    instance_.links = std::move(links);
  }

  std::vector<std::string_view> item_keys_ = with_fields<Item>({"name"});
  std::vector<std::string_view> machine_keys_ = with_fields<Machine>({"name"});
  std::vector<std::string_view> link_keys_ = with_fields<Link>({"item", "machine"});
  Instance instance_;
  std::vector<LinkEnds> ends_;
};

}  // namespace

Instance instance_from_json(std::string_view text) {
  require_within_limits(skim_instance(text));
  return InstanceReader().read(text);
}

}  // namespace flexlot
