#include "binding.hpp"
#include "io/json_formats.hpp"
#include "pickling.hpp"

namespace flexlot::python {
namespace {

std::optional<std::ptrdiff_t> place_of(const Frontier& frontier, const FrontierPoint* point) {
  return point == nullptr ? std::nullopt : std::optional(point - frontier.points.data());
}

std::string_view name_of_rule(Rule rule) {
  switch (rule) {
    case Rule::kLot:
      return "lot";
    case Rule::kLink:
      return "link";
    case Rule::kCapacity:
      return "capacity";
    case Rule::kNeverLate:
      return "never_late";
    case Rule::kOverproduction:
      return "overproduction";
    case Rule::kBudget:
      return "budget";
    case Rule::kMinLot:
      return "min_lot";
    case Rule::kLotMultiple:
      return "lot_multiple";
    case Rule::kAvailability:
      return "available_from";
    case Rule::kFirmLot:
      return "firm_lots";
    case Rule::kFrozen:
      return "frozen_periods";
    case Rule::kMaxStock:
      return "max_stock";
    case Rule::kStorage:
      return "storage";
    case Rule::kOneSetup:
      return "one_setup";
  }
  return "";
}

// With the fields of flexlot.TimedLot.
auto named_timetable(const Instance& instance, const PlanFile& plan) {
  std::vector<
      std::tuple<std::string, std::string, std::string, double, int, bool,
                 std::optional<std::string>, double, double, double, double, double, double>>
      named;
  for (const TimedLot& timed : timetable(instance, plan.lots)) {
    const Lot& lot = timed.lot;
    named.emplace_back(
        instance.items[lot.item].name, instance.machines[lot.machine].name,
        instance.periods[lot.period], lot.quantity, timed.sequence, timed.needs_setup,
        timed.previous_item ? std::optional(instance.items[*timed.previous_item].name)
                            : std::nullopt,
        timed.setup_time, timed.setup_cost, timed.changeover_time, timed.changeover_cost,
        timed.start, timed.end);
  }
  return named;
}

void bind_plan(nb::module_& module) {
  picklable_class<Plan>(module, "Plan");
  module.def("plan_json", nb::overload_cast<const Instance&, const Plan&>(to_json), WithoutGil());
  module.def("plan_summary", nb::overload_cast<const Instance&, const Plan&>(summarize));
  module.def("plan_html", nb::overload_cast<const Instance&, const Plan&, const Frontier*>(to_html),
             nb::arg(), nb::arg(), nb::arg().none(), WithoutGil());
  module.def("write_plan", write_plan, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
             WithoutGil());

  nb::class_<PlanFile>(module, "Lots");  // NOLINT(bugprone-unused-raii): making it registers it
  module.def("lots_from_json", parse_json_plan, WithoutGil());
  module.def("read_lots", read_plan, WithoutGil());
  module.def("start_from_json", start_from_json, WithoutGil());
  module.def("read_start", read_start, WithoutGil());
  module.def("timetable", named_timetable, WithoutGil());
  module.def(
      "freeze",
      [](const Instance& instance, const PlanFile& start, int periods, const WarningHandler& warn) {
        return freeze(instance, start.lots, periods, warn);
      },
      WithoutGil());
  using Names = std::vector<std::pair<std::string, std::string>>;
  module.def(
      "decide_links",
      [](const Instance& instance, const Names& forced, const Names& forbidden) {
        LinkChoices choices;
        for (const auto& [item, machine] : forced) choices.forced.push_back({item, machine});
        for (const auto& [item, machine] : forbidden) choices.forbidden.push_back({item, machine});
        return decide_links(instance, choices);
      },
      WithoutGil());
}

void bind_verdict(nb::module_& module) {
  nb::class_<Verdict>(module, "Verdict")
      .def_ro("spent", &Verdict::spent)
      .def_prop_ro("cost", [](const Verdict& self) { return self.costs.total(); })
      .def_ro("load", &Verdict::load)
      .def_ro("position", &Verdict::position)
      .def_ro("lost", &Verdict::lost)
      .def_ro("space_taken", &Verdict::space_taken)
      .def_ro("space_limit", &Verdict::space_limit)
      .def_prop_ro("rules",
                   [](const Verdict& self) {
                     std::vector<std::string_view> names;
                     names.reserve(self.faults.size());
                     for (const Fault& fault : self.faults)
                       names.push_back(name_of_rule(fault.rule));
                     return names;
                   })
      .def_prop_ro("costs",
                   [](const Verdict& self) {
                     std::map<std::string_view, double> parts;
                     for (const CostPart& part : kCostParts) parts[part.name] = part.of(self.costs);
                     return parts;
                   })
      .def_prop_ro("faults", [](const Verdict& self) {
        std::vector<std::string> messages;
        messages.reserve(self.faults.size());
        for (const Fault& fault : self.faults) messages.push_back(fault.message);
        return messages;
      });
  module.def(
      "check",
      [](const Instance& instance, const PlanFile& plan) { return check(instance, plan.lots); },
      WithoutGil());
  nb::class_<Explanation>(module, "Explanation")
      .def_ro("item", &Explanation::item)
      .def_prop_ro("cause", [](const Explanation& self) { return to_string(self.cause); })
      .def_ro("sentence", &Explanation::sentence);
  module.def(
      "explain",
      [](const Instance& instance, const PlanFile& plan) { return explain(instance, plan.lots); },
      WithoutGil());
  module.def("verdict_summary",
             [](const Instance& instance, const Verdict& verdict,
                const std::vector<Explanation>& explanations, const PlanFile& plan) {
               return summarize(instance, verdict, explanations, plan.lots);
             });
  module.def("verdict_links", [](const Instance& instance, const Verdict& verdict) {
    std::vector<std::pair<std::string, std::string>> names;
    for (const int k : verdict.new_links) {
      const Link& link = instance.links.at(k);
      names.emplace_back(instance.items[link.item].name, instance.machines[link.machine].name);
    }
    return names;
  });
}

void bind_frontier(nb::module_& module) {
  nb::class_<FrontierPoint>(module, "FrontierPoint")
      .def_ro("budget", &FrontierPoint::budget)
      .def_ro("spent", &FrontierPoint::spent)
      .def_ro("plan", &FrontierPoint::plan);
  nb::class_<DesignPoint>(module, "DesignPoint")
      .def_prop_ro("name", [](const DesignPoint& self) { return to_string(self.design); })
      .def_ro("price", &DesignPoint::price)
      .def_ro("spent", &DesignPoint::spent)
      .def_ro("plan", &DesignPoint::plan);
  picklable_class<Frontier>(module, "Frontier")
      .def_ro("points", &Frontier::points, nb::rv_policy::copy)
      .def_ro("designs", &Frontier::designs, nb::rv_policy::copy)
      .def_ro("seconds", &Frontier::seconds)
      .def("possible_saving", &Frontier::possible_saving)
      .def("reaching",
           [](const Frontier& self, double share) { return place_of(self, self.reaching(share)); });
  module.def("frontier_json", nb::overload_cast<const Instance&, const Frontier&>(to_json),
             WithoutGil());
  module.def("frontier_summary", nb::overload_cast<const Instance&, const Frontier&>(summarize));
  module.def("frontier_html", nb::overload_cast<const Instance&, const Frontier&>(to_html),
             WithoutGil());
  module.def("read_frontier", read_frontier, WithoutGil());
  module.def("write_frontier", write_frontier, WithoutGil());
}

}  // namespace

void bind_results(nb::module_& module) {
  bind_plan(module);
  bind_verdict(module);
  bind_frontier(module);
}

}  // namespace flexlot::python
