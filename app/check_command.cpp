#include <fmt/format.h>

#include <cmath>
#include <memory>

#include "arguments.hpp"
#include "commands.hpp"
#include "flexlot/check.hpp"
#include "flexlot/report.hpp"
#include "report/figures.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

struct CheckArguments {
  InstanceArguments instance;
  StartArguments start;
  std::string plan;
};

ExitStatus run(const CheckArguments& arguments) {
  Instance instance = arguments.instance.read();
  arguments.start.apply_to(instance);
  const PlanFile plan = read_plan(arguments.plan, instance, warn);
  const Verdict verdict = check(instance, plan.lots);
  const double cost = verdict.costs.total();
  if (plan.stated_cost && std::abs(*plan.stated_cost - cost) > kOptimalGap * cost) {
    warn(fmt::format("{}: the file states a cost of {:.10g}, but its lots cost {:.10g}: {} {}.",
                     arguments.plan, *plan.stated_cost, cost,
                     amount(std::abs(cost - *plan.stated_cost)),
                     cost > *plan.stated_cost ? "more" : "less"));
  }
  print(summarize(instance, verdict, explain(instance, plan.lots), plan.lots));
  return verdict.is_valid() ? kDone : kNoValidPlan;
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
      "Exits 0 if the plan is valid, and 1 if it is not.\n\n"
      "Example:\n"
      "  flexlot check plant.xlsx plan.xlsx");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
