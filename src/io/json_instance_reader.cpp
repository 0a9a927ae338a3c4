#include <fmt/format.h>

#include <array>
#include <utility>

#include "io/json_formats.hpp"
#include "io/json_skim.hpp"
#include "io/json_stream.hpp"
#include "io/name_index.hpp"
#include "model/limits.hpp"

namespace flexlot {
namespace {

using Kind = JsonValue::Kind;

constexpr auto kLists = std::to_array<std::string_view>({"items", "machines", "links"});
constexpr auto kTopFields = std::to_array<std::string_view>(
    {"format", "name", "periods", "budget", "items", "machines", "links", "$schema"});
constexpr auto kItemFields = std::to_array<std::string_view>(
    {"name", "demand", "holding_cost", "backlog_cost", "initial_stock"});
constexpr auto kMachineFields = std::to_array<std::string_view>({"name", "capacity"});
constexpr auto kLinkFields = std::to_array<std::string_view>(
    {"item", "machine", "installed", "cost", "unit_time", "unit_cost", "setup_time", "setup_cost"});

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
    top.require_known(kTopFields);
    read_periods(top);
    for (const std::string_view list : kLists) top.require(list);
    if (top.find("name") != nullptr) instance_.name = top.text("name");
    instance_.budget = top.number("budget", 0);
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
      add_item(record);
    } else if (record.list() == "machines") {
      record.require_known(kMachineFields);
      instance_.machines.push_back({record.text("name"), record.per_period("capacity")});
    } else {
      add_link(record);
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

  void add_item(const JsonRecord& record) {
    record.require_known(kItemFields);
    Item item{record.text("name"), record.per_period("demand"),
              record.per_period("holding_cost", 0)};
    const JsonValue* backlog = record.find("backlog_cost");
    if (backlog != nullptr && backlog->kind != Kind::kNull) {
      item.backlog_cost = record.per_period("backlog_cost");
    }
    item.initial_stock = record.number("initial_stock", 0);
    instance_.items.push_back(std::move(item));
  }

  void add_link(const JsonRecord& record) {
    record.require_known(kLinkFields);
    ends_.push_back({record.text("item"), record.text("machine"), record.line()});
    instance_.links.push_back({.installed = record.boolean("installed", false),
                               .cost = record.number("cost", 1),
                               .unit_time = record.per_period("unit_time", 1),
                               .unit_cost = record.per_period("unit_cost", 0),
                               .setup_time = record.per_period("setup_time", 0),
                               .setup_cost = record.per_period("setup_cost", 0)});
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

  Instance instance_;
  std::vector<LinkEnds> ends_;
};

}  // namespace

Instance instance_from_json(std::string_view text) {
  require_within_limits(skim_instance(text));
  return InstanceReader().read(text);
}

}  // namespace flexlot
