#include <fmt/format.h>

#include <cmath>
#include <memory>

#include "arguments.hpp"
#include "commands.hpp"
#include "flexlot/check.hpp"
#include "flexlot/report.hpp"
#include "io/json_formats.hpp"
#include "report/figures.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

struct CheckArguments {
  InstanceArguments instance;
  StartArguments start;
  std::string plan;
};

void compare_costs(const std::string& path, std::optional<double> stated, double cost) {
  if (!stated || std::abs(*stated - cost) <= kOptimalGap * cost) return;
  warn(fmt::format("{}: the file states a cost of {:.10g}, but its lots cost {:.10g}: {} {}.", path,
                   *stated, cost, amount(std::abs(cost - *stated)),
                   cost > *stated ? "more" : "less"));
}

bool is_valid(const Instance& instance, const std::string& path, const PlanFile& plan) {
  const Verdict verdict = check(instance, plan.lots);
  compare_costs(path, plan.stated_cost, verdict.costs.total());
  print(summarize(instance, verdict, explain(instance, plan.lots), plan.lots));
  return verdict.is_valid();
}

bool is_valid(const Instance& instance, const std::string& path, const HedgeFile& hedge) {
  const HedgeVerdict verdict = check_hedge(instance, hedge.scenarios);
  compare_costs(path, hedge.stated_cost, verdict.expected_costs.total());
  print(summarize(instance, verdict));
  return verdict.is_valid();
}

ExitStatus run(const CheckArguments& arguments) {
  Instance instance = arguments.instance.read();
  arguments.start.apply_to(instance);
  const auto judge = [&](const auto& file) { return is_valid(instance, arguments.plan, file); };
  return std::visit(judge, read_plan_or_hedge(arguments.plan, instance, warn)) ? kDone
                                                                               : kNoValidPlan;
}

}  // namespace

Command add_check(CLI::App& app) {
  const auto arguments = std::make_shared<CheckArguments>();
  CLI::App& command =
      *app.add_subcommand("check", "Cost a plan, and list every rule that it breaks");
  arguments->instance.add_to(command);
  arguments->start.add_to(command);
  add_plan(command, arguments->plan);
  command.footer(
      "Exits 0 if the plan is valid, and 1 if it is not. In the JSON file of a hedge, it checks "
      "every plan.\n\n"
      "Example:\n"
      "  flexlot check plant.xlsx plan.xlsx");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
