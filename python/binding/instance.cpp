#include "binding.hpp"
#include "io/tables/table_formats.hpp"
#include "io/text_file.hpp"
#include "model/limits.hpp"

namespace flexlot::python {
namespace {

// Its JSON, which has no assumptions, and those.
using InstanceState = std::pair<std::string, std::vector<std::string>>;

template <typename Named>
std::vector<std::string> names_of(const std::vector<Named>& all) {
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Named& one : all) names.push_back(one.name);
  return names;
}

auto named_firm_lots(const Instance& instance) {
  std::vector<std::tuple<std::string, std::string, std::string, double>> named;
  named.reserve(instance.firm_lots.size());
  for (const Lot& lot : instance.firm_lots) {
    named.emplace_back(instance.items[lot.item].name, instance.machines[lot.machine].name,
                       instance.periods[lot.period], lot.quantity);
  }
  return named;
}

auto named_changeovers(const Instance& instance) {
  std::vector<std::tuple<std::string, std::string, double, double, std::optional<std::string>>>
      named;
  named.reserve(instance.changeovers.size());
  for (const Changeover& entry : instance.changeovers) {
    named.emplace_back(
        entry.from, entry.to, entry.time, entry.cost,
        entry.machine ? std::optional(instance.machines[*entry.machine].name) : std::nullopt);
  }
  return named;
}

std::vector<std::string> families_of(const Instance& instance) {
  std::vector<std::string> names;
  names.reserve(instance.items.size());
  for (const Item& item : instance.items) names.push_back(item.family_name());
  return names;
}

auto kept_setups(const Instance& instance) {
  std::vector<std::pair<std::string, std::optional<std::string>>> named;
  for (const Machine& machine : instance.machines) {
    if (!machine.keeps_setup) continue;
    const std::optional<int> item = machine.initial_setup;
    named.emplace_back(machine.name,
                       item ? std::optional(instance.items[*item].name) : std::nullopt);
  }
  return named;
}

Instance changed(Instance instance, std::optional<std::string> name, std::optional<double> budget) {
  if (name) instance.name = std::move(*name);
  if (budget) {
    instance.budget = *budget;
    std::erase(instance.assumptions, tables::kNoBudget);
  }
  require_number("the budget", instance.budget);
  return instance;
}

// Each table's name, and that of its first column.
std::map<std::string_view, std::string_view> table_keys() {
  std::map<std::string_view, std::string_view> keys;
  for (const tables::TableSpec* table : tables::instance_tables()) {
    keys[table->name] = table->columns.front().name;
  }
  return keys;
}

}  // namespace

void bind_instance(nb::module_& module) {
  nb::class_<Instance>(module, "Instance")
      .def_ro("name", &Instance::name)
      .def_ro("budget", &Instance::budget)
      .def_ro("periods", &Instance::periods)
      .def_ro("assumptions", &Instance::assumptions)
      .def_ro("frozen_periods", &Instance::frozen_periods)
      .def_prop_ro("firm_lots", named_firm_lots)
      .def_prop_ro("changeovers", named_changeovers)
      .def_prop_ro("families", families_of)
      .def_prop_ro("kept_setups", kept_setups)
      .def_prop_ro("items", [](const Instance& self) { return names_of(self.items); })
      .def_prop_ro("machines", [](const Instance& self) { return names_of(self.machines); })
      .def_prop_ro("scenarios", [](const Instance& self) { return names_of(self.scenarios); })
      .def("changed", changed, nb::arg().none(), nb::arg().none())
      .def("equals", [](const Instance& self, const Instance& other) { return self == other; })
      .def("json", nb::overload_cast<const Instance&>(to_json), WithoutGil())
      .def("__getstate__",
           [](const Instance& self) { return InstanceState(to_json(self), self.assumptions); })
      .def("__setstate__", [](Instance& self, InstanceState state) {
        new (&self) Instance(instance_from_json(state.first));
        self.assumptions = std::move(state.second);
      });

  module.def("instance_from_json", instance_from_json, WithoutGil());
  module.def(
      "read_instance",
      [](const std::filesystem::path& path, std::optional<double> parallel_capacity,
         std::optional<double> backlog_cost, std::optional<double> budget,
         const std::optional<std::string>& period_length, WarningHandler warn) {
        return read_instance(path, {parallel_capacity, backlog_cost, budget, std::move(warn),
                                    length_named(period_length)});
      },
      nb::arg(), nb::arg().none(), nb::arg().none(), nb::arg().none(), nb::arg().none(), nb::arg(),
      WithoutGil());
  module.def("table_keys", table_keys);
  module.def("write_text", write_text, WithoutGil());
  module.def("write_instance", write_instance, WithoutGil());
  module.def(
      "generate",
      [](int items, int machines, int periods, std::uint64_t seed, std::vector<std::string> rules,
         std::string kind) {
        return generate({items, machines, periods, seed, std::move(rules), std::move(kind)});
      },
      WithoutGil());
}

}  // namespace flexlot::python
