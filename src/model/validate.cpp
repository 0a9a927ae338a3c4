// Places are named as in the instance file, so the JSON reader need only add the file's name.
#include <fmt/format.h>

#include <unordered_map>

#include "flexlot/error.hpp"
#include "flexlot/instance.hpp"
#include "model/limits.hpp"
#include "model/link_table.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

class UniqueNames {
 public:
  explicit UniqueNames(std::string_view list) : list_(list) {}

  void add(std::string_view name) {
    const std::size_t index = seen_.size();
    if (name.empty()) {
      throw InputError(fmt::format("{}[{}]: the name is empty. Give it one.", list_, index));
    }
    if (!is_utf8(name)) {
      throw InputError(fmt::format("{}[{}]: the name {} is not UTF-8. Convert it to UTF-8.", list_,
                                   index, quote(name)));
    }
    if (const auto [earlier, added] = seen_.emplace(name, index); !added) {
      throw InputError(
          fmt::format("{0}[{1}]: {2} is already the name of {0}[{3}]. Rename or "
                      "remove one of the two.",
                      list_, index, quote(name), earlier->second));
    }
  }

 private:
  std::string_view list_;
  std::unordered_map<std::string_view, std::size_t> seen_;
};

// Checks the fields of one record, whose place is spelt out only if there is a fault.
template <typename Place>
class Fields {
 public:
  Fields(const Instance& instance, Place place) : instance_(instance), place_(place) {}

  void numbers(std::string_view field, const PerPeriod& values) const {
    const int periods = instance_.period_count();
    if (!values.is_constant() && std::ssize(values.values()) != periods) {
      throw InputError(fmt::format(
          "{}, {}: {} values for {} periods. Give one for each period, or one number for all.",
          place_(), field, values.values().size(), periods));
    }
    for (int t = 0; t < length(values); ++t) {
      if (!is_allowed_number(values[t])) require_number(place(field, values, t), values[t]);
    }
  }

  void positive_numbers(std::string_view field, const PerPeriod& values) const {
    numbers(field, values);
    for (int t = 0; t < length(values); ++t) {
      if (values[t] > 0) continue;
      throw InputError(
          fmt::format("{}: 0 is not allowed. Give a value above zero.", place(field, values, t)));
    }
  }

 private:
  int length(const PerPeriod& values) const {
    return values.is_constant() ? 1 : instance_.period_count();
  }

  std::string place(std::string_view field, const PerPeriod& values, int period) const {
    if (values.is_constant()) return fmt::format("{}, {}", place_(), field);
    return fmt::format("{}, {}[{}] (period {})", place_(), field, period,
                       quote(instance_.periods[period]));
  }

  const Instance& instance_;
  Place place_;
};

void validate_items(const Instance& instance) {
  UniqueNames names("items");
  for (int i = 0; i < instance.item_count(); ++i) {
    const Item& item = instance.items[i];
    names.add(item.name);
    const Fields fields(instance, [&] { return fmt::format("items[{}] {}", i, quote(item.name)); });
    fields.numbers("demand", item.demand);
    fields.numbers("holding_cost", item.holding_cost);
    if (item.backlog_cost) fields.numbers("backlog_cost", *item.backlog_cost);
    fields.numbers("initial_stock", item.initial_stock);
  }
}

void validate_machines(const Instance& instance) {
  UniqueNames names("machines");
  for (int j = 0; j < instance.machine_count(); ++j) {
    const Machine& machine = instance.machines[j];
    names.add(machine.name);
    const Fields fields(instance,
                        [&] { return fmt::format("machines[{}] {}", j, quote(machine.name)); });
    fields.numbers("capacity", machine.capacity);
  }
}

void validate_links(const Instance& instance) {
  LinkTable seen(instance.item_count(), instance.machine_count());
  for (int k = 0; k < instance.link_count(); ++k) {
    const Link& link = instance.links[k];
    if (link.item < 0 || link.item >= instance.item_count() || link.machine < 0 ||
        link.machine >= instance.machine_count()) {
      throw InputError(
          fmt::format("links[{}]: there is no item {} or no machine {}. Give indexes "
                      "into the instance's items and machines.",
                      k, link.item, link.machine));
    }
    const auto place = [&] {
      return fmt::format("links[{}] {} on {}", k, quote(instance.items[link.item].name),
                         quote(instance.machines[link.machine].name));
    };
    if (const int earlier = seen.find(link.item, link.machine); earlier != kNoLink) {
      throw InputError(fmt::format("{}: links[{}] joins the same pair. Remove one of the two.",
                                   place(), earlier));
    }
    seen.set(link.item, link.machine, k);
    const Fields fields(instance, place);
    fields.numbers("cost", link.cost);
    fields.positive_numbers("unit_time", link.unit_time);
    fields.numbers("unit_cost", link.unit_cost);
    fields.numbers("setup_time", link.setup_time);
    fields.numbers("setup_cost", link.setup_cost);
  }
}

}  // namespace

void validate(const Instance& instance) {
  require_count("periods", instance.period_count(), kMaxPeriods);
  require_count("items", instance.item_count(), kMaxItems);
  require_count("machines", instance.machine_count(), kMaxMachines);
  require_link_periods(instance.link_count(), instance.period_count());
  require_number("budget", instance.budget);
  UniqueNames labels("periods");
  for (const std::string& label : instance.periods) labels.add(label);
  validate_items(instance);
  validate_machines(instance);
  validate_links(instance);
}

}  // namespace flexlot
