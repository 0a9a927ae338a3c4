#include "report/hedge_findings.hpp"

#include <fmt/format.h>

#include <cmath>

#include "report/figures.hpp"
#include "report/sentences.hpp"

namespace flexlot {
namespace {

constexpr std::size_t kMostLinksNamed = 4;
// Of the scenarios' weight.
constexpr double kNearlyAlways = 0.9;

std::string with_error(const Estimate& estimate) {
  if (estimate.standard_error == 0) return rough(estimate.mean);
  // No line may break within it.
  return fmt::format("{}\u00A0±\u00A0{}", rough(estimate.mean), quantity(estimate.standard_error));
}

std::string more_or_less(double difference) {
  return fmt::format("{} {}", rough(std::abs(difference)), difference < 0 ? "less" : "more");
}

std::string share_without_plan(const ComparisonRow& row) {
  return fmt::format("{:.0f}%", std::ceil(100 * row.without_plan - 1e-9));
}

std::string links_named(const Instance& instance, const std::vector<int>& links,
                        const NameStyle& name) {
  std::vector<std::string> names;
  names.reserve(links.size());
  for (const int k : links) {
    names.push_back(fmt::format("{} on {}", name(instance.items[instance.links[k].item].name),
                                name(instance.machines[instance.links[k].machine].name)));
  }
  return listed(names, kMostLinksNamed);
}

Finding links_to_buy(const Instance& instance, const Hedge& hedge, const NameStyle& name) {
  constexpr std::string_view kQuestion = "What to buy";
  if (hedge.new_links.empty()) {
    return {kQuestion, std::string(no_link_text(instance)),
            fmt::format(" The plans use the installed links only. The budget is {}.{}",
                        amount(instance.budget), forced_links_text(instance, name))};
  }
  std::vector<int> links;
  links.reserve(hedge.services.size());
  for (const LinkService& service : hedge.services) links.push_back(service.link);
  return {
      kQuestion, counted(links.size(), "link"),
      fmt::format(" for {}, of a budget of {}: {}.{}", amount(hedge.spent), amount(instance.budget),
                  links_named(instance, links, name), forced_links_text(instance, name))};
}

// Nothing if both rows have a cost.
std::optional<std::string> why_no_difference(const ComparisonRow& chosen,
                                             const ComparisonRow& other,
                                             std::string_view with_other) {
  if (other.over_chosen) return std::nullopt;
  const auto fails = [](const ComparisonRow& row, std::string_view with) {
    return row.cost ? ""
                    : fmt::format(" {}, no plan was found in {} of the futures.", with,
                                  share_without_plan(row));
  };
  return fails(other, with_other) + fails(chosen, "With the chosen links");
}

std::string noise_remark(const Estimate& difference) {
  return difference.standard_error > 0 && difference.is_within_noise()
             ? " That is within the noise of the draws."
             : "";
}

Finding saving_of(const Instance& instance, const ComparisonRow& chosen,
                  const ComparisonRow& none) {
  constexpr std::string_view kQuestion = "What it saves";
  if (auto why = why_no_difference(chosen, none, "Without new links"))
    return {kQuestion, "It cannot be put in money.", std::move(*why)};
  return {kQuestion, with_error(*none.over_chosen) + " on average",
          fmt::format(
              ", or {} of the cost without new links, and {} in the worst tenth of the futures. "
              "That is over {}, before the links' own price.{}",
              percent(none.over_chosen->mean, none.cost->mean),
              rough(*none.worst_tenth - *chosen.worst_tenth),
              counted(instance.periods.size(), "period"), noise_remark(*none.over_chosen))};
}

Finding price_of_trust(const Instance& instance, const ComparisonRow& chosen,
                       const ComparisonRow& forecast, const NameStyle& name) {
  constexpr std::string_view kQuestion = "Trusting the forecast";
  if (forecast.links == chosen.links)
    return {kQuestion, "It costs nothing here.", " The forecast alone calls for the same links."};
  std::string links = counted(forecast.links.size(), "link");
  if (forecast.links.size() < kMostLinksNamed) links = links_named(instance, forecast.links, name);
  links = forecast.links.empty() ? "The forecast alone calls for no new link."
                                 : fmt::format("The forecast alone calls for {}, at {}.", links,
                                               amount(forecast.spent));
  if (auto why = why_no_difference(chosen, forecast, "That way"))
    return {kQuestion, links, std::move(*why)};
  const Estimate& more = *forecast.over_chosen;
  return {kQuestion,
          fmt::format("It would cost {} {} on average",
                      with_error({std::abs(more.mean), more.standard_error}),
                      more.mean < 0 ? "less" : "more"),
          fmt::format(", and {} in the worst tenth.{} {}",
                      more_or_less(*forecast.worst_tenth - *chosen.worst_tenth), noise_remark(more),
                      links)};
}

Finding expectation(const Hedge& hedge) {
  Finding finding{
      "What to expect", "A cost of " + rough(hedge.expected_cost()),
      fmt::format(" on average over the {}.",
                  scenarios_text(static_cast<int>(hedge.scenarios.size()), hedge.is_drawn))};
  const ComparisonRow* const chosen = hedge.comparison.row("chosen");
  if (chosen == nullptr || !chosen->cost) return finding;
  finding.rest += fmt::format(
      " {} worst tenth costs {}, and {} of demand is met on time.",
      hedge.is_drawn ? fmt::format("On fresh draws the mean is {}, the", with_error(*chosen->cost))
                     : "The",
      rough(*chosen->worst_tenth), on_time_text(*chosen->on_time));
  return finding;
}

Finding certainty(const Instance& instance, const Hedge& hedge) {
  constexpr std::string_view kQuestion = "How sure";
  const std::string caveat = fmt::format(
      " That holds for these scenarios, each of which is planned as if it were known from the "
      "start.{}",
      hedge.comparison.rows.empty() ? " No time was left to compare other links." : "");
  if (hedge.status == Status::kOptimal) {
    return {kQuestion, "Proven optimal.",
            fmt::format(" No links within a budget of {} cost less on average.{}",
                        amount(instance.budget), caveat)};
  }
  const double bound = hedge.lower_bound.value_or(0);
  return {kQuestion, fmt::format("Within {} of the best.", gap_percent(hedge.gap().value_or(1))),
          fmt::format(
              " It is proven that no links within a budget of {} cost less than {} on average.{}",
              amount(instance.budget), rough(bound >= 1000 ? std::floor(bound) : bound), caveat)};
}

}  // namespace

std::vector<Finding> hedge_findings(const Instance& instance, const Hedge& hedge,
                                    const NameStyle& name) {
  std::vector<Finding> findings = {links_to_buy(instance, hedge, name)};
  const HedgeComparison& comparison = hedge.comparison;
  if (const ComparisonRow* none = comparison.row("dedicated");
      none != nullptr && none->links != hedge.new_links)
    findings.push_back(saving_of(instance, comparison.rows.front(), *none));
  if (const ComparisonRow* forecast = comparison.row("forecast"))
    findings.push_back(price_of_trust(instance, comparison.rows.front(), *forecast, name));
  findings.push_back(expectation(hedge));
  findings.push_back(certainty(instance, hedge));
  return findings;
}

std::string scenarios_text(int count, bool is_drawn) {
  return counted(count, is_drawn ? "drawn scenario" : "listed scenario");
}

std::string comparison_note(const Hedge& hedge) {
  const HedgeComparison& comparison = hedge.comparison;
  const std::string futures =
      counted(comparison.weights.size(), hedge.is_drawn ? "fresh draw" : "listed scenario");
  if (!hedge.is_drawn) {
    return fmt::format(
        "Every row is measured on the same {}, by their weights. They are no sample, so there is "
        "no standard error.",
        futures);
  }
  return fmt::format(
      "Every row is measured with the same effort on the same {}, which the choice never saw. "
      "After ± stands the standard error.{}",
      futures,
      comparison.left_out == 0
          ? ""
          : fmt::format(" {} more had no plan with any row's links.", comparison.left_out));
}

std::string mean_text(const ComparisonRow& row) {
  return row.cost ? with_error(*row.cost) : "no plan in " + share_without_plan(row);
}

std::string difference_text(const Hedge& hedge, const ComparisonRow& row) {
  if (!row.over_chosen || row.name == "chosen") return "";
  if (row.links == hedge.new_links) return "the same links";
  const Estimate& more = *row.over_chosen;
  return fmt::format("{}{}{}", more.mean > 0 ? "+" : "", with_error(more),
                     more.standard_error > 0 && more.is_within_noise() ? ", within the noise" : "");
}

std::string on_time_text(double share) {
  // Rounded down, so that 100% means all.
  return fmt::format("{:.1f}%", std::floor(1000 * share + 1e-6) / 10);
}

std::string threat_text(const Instance& instance, const Hedge& hedge, const LinkService& service,
                        const NameStyle& name) {
  const std::string machine = service.machine ? name(instance.machines[*service.machine].name) : "";
  const std::string scenario =
      hedge.is_drawn || service.threat == Threat::kNone
          ? ""
          : ", most of all in " + name(hedge.scenarios[service.busiest_scenario].scenario.name);
  switch (service.threat) {
    case Threat::kDemand:
      return "high demand for " + name(instance.items[instance.links[service.link].item].name) +
             scenario;
    case Threat::kLoad:
      return "high demand for the items of " + machine + scenario;
    case Threat::kBreakdown:
      return "lost time on " + machine + scenario;
    case Threat::kNone:
      break;
  }
  return service.weight >= kNearlyAlways ? "nothing in particular: it is nearly always of use"
                                         : "no single cause stands out";
}

std::string hedged_frontier_note(const HedgedFrontier& frontier) {
  return fmt::format("Each cost is the mean over {}, with one set of links for all of them.{}",
                     scenarios_text(frontier.scenarios, frontier.is_drawn),
                     frontier.is_drawn
                         ? " The links were chosen on those draws, which flatters them a little. "
                           "The command hedge tests one budget on fresh ones."
                         : "");
}

}  // namespace flexlot
