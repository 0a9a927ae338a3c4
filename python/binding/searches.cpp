#include "binding.hpp"

namespace flexlot::python {
namespace {

// Before Python 3.12, an error's own value() need not be an exception yet.
nb::object exception_in(nb::python_error& error) {
  PyObject* type = nullptr;
  PyObject* value = nullptr;
  PyObject* trace = nullptr;
  error.restore();
  PyErr_Fetch(&type, &value, &trace);
  PyErr_NormalizeException(&type, &value, &trace);
  if (trace != nullptr) PyException_SetTraceback(value, trace);
  Py_XDECREF(type);
  Py_XDECREF(trace);
  return nb::steal(value);
}

// The limits and callbacks of one search, which runs without the GIL. An exception from Ctrl-C or
// from a callback ends the search in good order, so that the best result so far is not lost.
struct Search {
  std::optional<double> time_limit;
  std::optional<double> work_limit;
  int threads = 0;
  std::uint64_t seed = 1;
  bool estimates_worth = false;
  nb::object on_progress;
  nb::object should_stop;
  WarningHandler on_warning;
  nb::object raised = nb::none();

  template <typename Options>
  Options options() {
    return {.time_limit = time_limit,
            .work_limit = work_limit,
            .threads = threads,
            .seed = seed,
            .estimates_worth = estimates_worth,
            .on_warning = on_warning,
            .should_stop = [this] { return must_stop(); }};
  }

  SolveOptions solve_options() {
    auto result = options<SolveOptions>();
    result.on_progress = [this](const Progress& progress) { show(std::nullopt, progress); };
    return result;
  }

  template <typename Call>
  void in_python(Call call) {
    const nb::gil_scoped_acquire gil;
    if (!raised.is_none()) return;
    try {
      call();
    } catch (nb::python_error& error) {
      raised = exception_in(error);
    }
  }

  void show(std::optional<double> budget, const Progress& progress) {
    if (on_progress.is_none()) return;
    in_python([&] { on_progress(progress.seconds, progress.cost, progress.lower_bound, budget); });
  }

  bool must_stop() {
    bool stops = true;
    in_python([&] {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      stops = !should_stop.is_none() && nb::cast<bool>(should_stop());
    });
    return stops;
  }
};

Plan solve_in(Search& search, const Instance& instance, std::string_view method,
              const std::optional<std::string>& design, double gap, const PlanFile* start) {
  SolveOptions options = search.solve_options();
  options.method = method_named(method);
  if (design) options.design = design_named(*design);
  options.gap = gap;
  if (start != nullptr) options.start = start->lots;
  return solve(instance, options);
}

Plan review_in(Search& search, const Instance& instance, const PlanFile& plan,
               const PlanFile* start) {
  SolveOptions options = search.solve_options();
  if (start != nullptr) options.start = start->lots;
  return review(instance, plan.lots, options);
}

FrontierOptions frontier_options(Search& search, std::vector<double> budgets, int points) {
  auto options = search.options<FrontierOptions>();
  options.budgets = std::move(budgets);
  options.points = points;
  options.on_progress = [&](double budget, const Progress& now) { search.show(budget, now); };
  return options;
}

Frontier frontier_in(Search& search, const Instance& instance, std::vector<double> budgets,
                     int points) {
  return frontier(instance, frontier_options(search, std::move(budgets), points));
}

Hedge hedge_in(Search& search, const Instance& instance, std::optional<double> forecast_error,
               int scenarios) {
  return hedge(instance,
               {.draws = {forecast_error, scenarios},
                .time_limit = search.time_limit,
                .work_limit = search.work_limit,
                .threads = search.threads,
                .seed = search.seed,
                .on_progress = [&](std::string_view /*stage*/,
                                   const Progress& now) { search.show(std::nullopt, now); },
                .on_warning = search.on_warning,
                .should_stop = [&] { return search.must_stop(); }});
}

HedgedFrontier hedged_frontier_in(Search& search, const Instance& instance,
                                  std::vector<double> budgets, int points,
                                  std::optional<double> forecast_error, int scenarios) {
  return hedged_frontier(instance, frontier_options(search, std::move(budgets), points),
                         {forecast_error, scenarios});
}

}  // namespace

void bind_searches(nb::module_& module) {
  nb::class_<Search>(module, "Search")
      .def(nb::init<std::optional<double>, std::optional<double>, int, std::uint64_t, bool,
                    nb::object, nb::object, WarningHandler>(),
           nb::arg().none(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
           nb::arg().none(), nb::arg())
      .def("take_raised", [](Search& self) { return std::exchange(self.raised, nb::none()); })
      .def("solve", solve_in, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg().none(),
           WithoutGil())
      .def("review", review_in, nb::arg(), nb::arg(), nb::arg().none(), WithoutGil())
      .def("hedge", hedge_in, nb::arg(), nb::arg().none(), nb::arg(), WithoutGil())
      .def("hedged_frontier", hedged_frontier_in, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
           nb::arg(), WithoutGil())
      .def("frontier", frontier_in, WithoutGil());
}

}  // namespace flexlot::python
