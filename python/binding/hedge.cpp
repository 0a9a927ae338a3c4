#include "binding.hpp"
#include "io/json_formats.hpp"
#include "pickling.hpp"

namespace flexlot::python {
namespace {

auto scenario_plans(const Instance& instance, const Hedge& hedge) {
  const Instance forecast = in_scenario(instance, {});
  std::vector<std::tuple<std::string, double, Instance, Plan>> plans;
  plans.reserve(hedge.scenarios.size());
  for (const auto& [scenario, plan] : hedge.scenarios)
    plans.emplace_back(scenario.name, scenario.weight, in_scenario(forecast, scenario), plan);
  return plans;
}

// The fields of flexlot.HedgeVerdict.
auto verdict_of(const Instance& instance, const HedgeFile& file) {
  const HedgeVerdict verdict = check_hedge(instance, file.scenarios);
  std::vector<std::string> faults;
  faults.reserve(verdict.faults.size());
  for (const Fault& fault : verdict.faults) faults.push_back(fault.message);
  return std::tuple(faults, verdict.expected_costs.total(), verdict.spent,
                    summarize(instance, verdict));
}

template <typename Result>
void bind_texts(nb::module_& module) {
  module.def("hedge_json", nb::overload_cast<const Instance&, const Result&>(to_json),
             WithoutGil());
  module.def("hedge_summary", nb::overload_cast<const Instance&, const Result&>(summarize));
  module.def("hedge_html", nb::overload_cast<const Instance&, const Result&>(to_html),
             WithoutGil());
}

}  // namespace

void bind_hedge(nb::module_& module) {
  picklable_class<Hedge>(module, "Hedge").def("costs_by_row", [](const Hedge& self) {
    std::vector<std::vector<std::optional<double>>> costs;
    costs.reserve(self.comparison.rows.size());
    for (const ComparisonRow& row : self.comparison.rows) costs.push_back(row.costs);
    return costs;
  });
  picklable_class<HedgedFrontier>(module, "HedgedFrontier");
  bind_texts<Hedge>(module);
  bind_texts<HedgedFrontier>(module);
  module.def("scenario_plans", scenario_plans, WithoutGil());
  module.def("write_hedge", write_hedge, WithoutGil());
  module.def("write_hedge", write_hedged_frontier, WithoutGil());
  module.def(
      "write_hedged_instance",
      [](const std::filesystem::path& path, const Instance& instance) {
        write_hedged_instance(path, instance);
      },
      WithoutGil());
  module.def(
      "with_scenarios",
      [](Instance instance, std::optional<double> forecast_error, int scenarios, std::uint64_t seed,
         const WarningHandler& warn) {
        instance.scenarios = scenarios_of(
            instance, {.draws = {forecast_error, scenarios}, .seed = seed, .on_warning = warn});
        return instance;
      },
      nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg(), WithoutGil());
  module.def(
      "check_hedge_file",
      [](const Instance& instance, const std::filesystem::path& path, const WarningHandler& warn) {
        return verdict_of(instance, read_hedge(path, instance, warn));
      },
      WithoutGil());
  module.def(
      "check_hedge_json",
      [](const Instance& instance, std::string_view text) {
        if (const auto file = parse_json_hedge(text, instance)) return verdict_of(instance, *file);
        throw InputError(
            "this is no hedge: its format is not \"flexlot-hedge/1\". Give what flexlot.hedge "
            "returns.");
      },
      WithoutGil());
}

}  // namespace flexlot::python
