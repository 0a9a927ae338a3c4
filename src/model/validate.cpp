// Places are named as in the instance file, so the JSON reader need only add the file's name.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "flexlot/error.hpp"
#include "flexlot/instance.hpp"
#include "model/changeovers.hpp"
#include "model/fields.hpp"
#include "model/limits.hpp"
#include "model/link_table.hpp"
#include "model/lot_places.hpp"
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

// `place` gives the start of a message, and is called only if there is a fault.
template <typename Place>
void validate_values(const Instance& instance, const FieldSpec& field, const PerPeriod& values,
                     Place place) {
  const int periods = instance.period_count();
  if (!values.is_constant() && std::ssize(values.values()) != periods) {
    throw InputError(fmt::format(
        "{}{}: {} values for {} periods. Give one for each period, or one number for all.", place(),
        field.name, values.values().size(), periods));
  }
  if (field.range == FieldRange::kRelativeError && values[0] != 0)
    require_relative_error(fmt::format("{}{}", place(), field.name), values[0]);
  const bool allows_zero = field.range != FieldRange::kAboveZero;
  for (int t = 0; t < (values.is_constant() ? 1 : periods); ++t) {
    if (is_allowed_number(values[t]) && (allows_zero || values[t] > 0)) continue;
    std::string at = fmt::format("{}{}", place(), field.name);
    if (!values.is_constant()) at += fmt::format("[{}] (period {})", t, quote(instance.periods[t]));
    require_number(at, values[t]);
    throw InputError(fmt::format("{}: 0 is not allowed. Give a value above zero.", at));
  }
}

template <typename Record, typename Place>
void validate_fields(const Instance& instance, const Record& record, Place place) {
  for (const Field<Record>& field : fields_of<Record>()) {
    if (const PerPeriod* series = field.series(record)) {
      validate_values(instance, field, *series, place);
    } else if (field.is_given(record)) {
      validate_values(instance, field, field.at(record), place);
    }
  }
}

template <typename Record>
void validate_named(const Instance& instance, std::string_view list,
                    const std::vector<Record>& records) {
  UniqueNames names(list);
  for (std::size_t k = 0; k < records.size(); ++k) {
    names.add(records[k].name);
    validate_fields(instance, records[k],
                    [&] { return fmt::format("{}[{}] {}, ", list, k, quote(records[k].name)); });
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
    validate_fields(instance, link, [&] { return place() + ", "; });
    if (link.available_from < 0 || link.available_from >= instance.period_count()) {
      throw InputError(fmt::format(
          "{}, available_from: there is no period {}. Give an index into the instance's periods.",
          place(), link.available_from));
    }
  }
}

void validate_safety_stock(const Instance& instance, int i) {
  const Item& item = instance.items[i];
  const auto place = [&] { return fmt::format("items[{}] {}", i, quote(item.name)); };
  if (!item.shortfall_cost) {
    if (item.safety_stock.max() == 0) return;
    throw InputError(
        fmt::format("{}: safety_stock needs a shortfall_cost. Give the cost of being one unit "
                    "under it for one period.",
                    place()));
  }
  for (int t = 0; item.backlog_cost && t < instance.period_count(); ++t) {
    const double shortfall = (*item.shortfall_cost)[t];
    const double backlog = (*item.backlog_cost)[t];
    if (shortfall <= backlog || item.safety_stock[t] == 0) continue;
    throw InputError(fmt::format(
        "{}: shortfall_cost is {} in period {}, above the backlog_cost of {}. Being late may not "
        "cost less than using the safety stock: lower the one, or raise the other.",
        place(), number_text(shortfall), quote(instance.periods[t]), number_text(backlog)));
  }
}

void validate_firm_lots(const Instance& instance) {
  if (instance.frozen_periods < 0 || instance.frozen_periods > instance.period_count()) {
    throw InputError(fmt::format("frozen_periods: found {}. Give a whole number from 0 to {}.",
                                 instance.frozen_periods, instance.period_count()));
  }
  if (instance.firm_lots.empty()) return;
  const LinkTable links(instance);
  std::map<LotPlace, std::size_t> seen;
  for (std::size_t k = 0; k < instance.firm_lots.size(); ++k) {
    const Lot& lot = instance.firm_lots[k];
    if (lot.item < 0 || lot.item >= instance.item_count() || lot.machine < 0 ||
        lot.machine >= instance.machine_count() || lot.period < 0 ||
        lot.period >= instance.period_count()) {
      throw InputError(
          fmt::format("firm_lots[{}]: there is no item {}, no machine {} or no period {}. Give "
                      "indexes into the instance.",
                      k, lot.item, lot.machine, lot.period));
    }
    const std::string place = fmt::format(
        "firm_lots[{}] {} on {} in period {}", k, quote(instance.items[lot.item].name),
        quote(instance.machines[lot.machine].name), quote(instance.periods[lot.period]));
    require_number(place + ", quantity", lot.quantity);
    if (!is_real_lot(instance, lot))
      throw InputError(place + ": the quantity is 0. Give a value above zero, or remove the lot.");
    if (links.find(lot.item, lot.machine) == kNoLink) {
      throw InputError(place + ": no link joins the two. Add the link, or move the lot.");
    }
    if (const auto [earlier, added] = seen.emplace(place_in_shop(lot), k); !added) {
      throw InputError(fmt::format("{}: firm_lots[{}] is in the same place. Add the two up.", place,
                                   earlier->second));
    }
  }
}

void validate_setup_states(const Instance& instance) {
  for (int i = 0; i < instance.item_count(); ++i) {
    const Item& item = instance.items[i];
    if (is_utf8(item.family)) continue;
    throw InputError(fmt::format("items[{}] {}: the family {} is not UTF-8. Convert it to UTF-8.",
                                 i, quote(item.name), quote(item.family)));
  }
  for (int j = 0; j < instance.machine_count(); ++j) {
    const int item = instance.machines[j].initial_setup.value_or(0);
    if (item >= 0 && item < instance.item_count()) continue;
    throw InputError(
        fmt::format("machines[{}] {}, initial_setup: there is no item {}. Give an index into the "
                    "instance's items.",
                    j, quote(instance.machines[j].name), item));
  }
}

[[noreturn]] void refuse_family(const Instance& instance, const Families& families, std::size_t k,
                                const std::string& name) {
  const auto item = std::ranges::find(instance.items, name, &Item::name);
  const std::string remedy =
      item != instance.items.end()
          ? fmt::format(" It is an item of the family {}: name that.", quote(item->family))
          : suggestion(name, families.names()) + " Give an item that family, or remove the entry.";
  throw InputError(
      fmt::format("changeovers[{}]: no item has the family {}.{}", k, quote(name), remedy));
}

void validate_changeovers(const Instance& instance) {
  if (instance.changeovers.empty()) return;
  require_changeovers(static_cast<double>(instance.changeovers.size()));
  const Families families(instance.items);
  for (std::size_t k = 0; k < instance.changeovers.size(); ++k) {
    const Changeover& entry = instance.changeovers[k];
    if (const int j = entry.machine.value_or(0); j < 0 || j >= instance.machine_count()) {
      throw InputError(fmt::format(
          "changeovers[{}]: there is no machine {}. Give an index into the instance's machines.", k,
          j));
    }
    for (const std::string* name : {&entry.from, &entry.to}) {
      if (families.named(*name) == kNoFamily) refuse_family(instance, families, k, *name);
    }
    if (is_allowed_number(entry.time) && is_allowed_number(entry.cost)) continue;
    require_number(fmt::format("changeovers[{}], time", k), entry.time);
    require_number(fmt::format("changeovers[{}], cost", k), entry.cost);
  }
  if (const auto twice = ChangeoverTable(instance).repeated()) {
    const Changeover& entry = instance.changeovers[twice->second];
    throw InputError(
        fmt::format("changeovers[{}] from {} to {}: changeovers[{}] is for the same pair. Remove "
                    "one of the two.",
                    twice->second, quote(entry.from), quote(entry.to), twice->first));
  }
}

template <typename Record>
void validate_changes(const Instance& instance, const std::string& scenario, std::string_view field,
                      const std::map<int, PerPeriod>& changes, const std::vector<Record>& records) {
  for (const auto& [index, values] : changes) {
    if (index < 0 || index >= std::ssize(records)) {
      throw InputError(fmt::format("{}, {}: there is no index {}. Give one from 0 to {}.", scenario,
                                   field, index, records.size() - 1));
    }
    const std::string& name = records[index].name;
    validate_values(instance, field_named<Record>(field), values,
                    [&] { return fmt::format("{}, {}, ", scenario, quote(name)); });
  }
}

void validate_scenarios(const Instance& instance) {
  if (instance.scenarios.empty()) return;
  require_count("scenarios", static_cast<double>(instance.scenarios.size()), kMaxScenarios);
  UniqueNames names("scenarios");
  for (std::size_t s = 0; s < instance.scenarios.size(); ++s) {
    const Scenario& scenario = instance.scenarios[s];
    names.add(scenario.name);
    const std::string place = fmt::format("scenarios[{}] {}", s, quote(scenario.name));
    require_number(place + ", weight", scenario.weight);
    validate_changes(instance, place, "demand", scenario.demand, instance.items);
    validate_changes(instance, place, "capacity", scenario.capacity, instance.machines);
  }
  if (std::ranges::max_element(instance.scenarios, {}, &Scenario::weight)->weight == 0)
    throw InputError("scenarios: every weight is 0. Give at least one a weight above zero.");
}

}  // namespace

void validate(const Instance& instance) {
  require_count("periods", instance.period_count(), kMaxPeriods);
  require_count("items", instance.item_count(), kMaxItems);
  require_count("machines", instance.machine_count(), kMaxMachines);
  require_link_periods(instance.link_count(), instance.period_count());
  UniqueNames labels("periods");
  for (const std::string& label : instance.periods) labels.add(label);
  validate_fields(instance, instance, [] { return ""; });
  validate_named(instance, "items", instance.items);
  validate_named(instance, "machines", instance.machines);
  for (int i = 0; i < instance.item_count(); ++i) validate_safety_stock(instance, i);
  validate_links(instance);
  validate_firm_lots(instance);
  validate_setup_states(instance);
  validate_changeovers(instance);
  validate_scenarios(instance);
}

}  // namespace flexlot
