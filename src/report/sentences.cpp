#include "report/sentences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "report/figures.hpp"

namespace flexlot {

std::string worth_text(const LinkWorth& worth) {
  if (worth.is_essential) return "no plan without it";
  return worth.rise ? "about " + rough(*worth.rise) : "not known";
}

std::string frontier_finding(const Frontier& frontier) {
  const FrontierPoint* const baseline = frontier.baseline();
  if (baseline == nullptr) return "No plan was found at any of these budgets.";
  const std::string opening =
      baseline->budget == 0 ? ""
                            : fmt::format("The least budget at which a plan was found is {}. ",
                                          amount(baseline->spent));
  const double saving = frontier.possible_saving();
  if (saving == 0) return opening + "No plan with more links was found to cost less.";
  const auto budget_for = [&](double share) {
    const FrontierPoint* const point = frontier.reaching(share);
    return point == nullptr ? "none of these budgets" : "a budget of " + amount(point->spent);
  };
  const std::string rest = frontier.reaching(0.9) != frontier.reaching(0.99)
                               ? fmt::format(", and {} gives 99%", budget_for(0.99))
                               : (frontier.reaching(0.9) != nullptr ? ", and even 99%" : "");
  return fmt::format(
      "{}With any budget, the best plan found saves {}, or {} of the cost. Of that saving, {} "
      "gives "
      "90%{}.",
      opening, rough(saving), percent(saving, baseline->plan.cost()), budget_for(0.9), rest);
}

std::string changes_text(const Changes& changes) {
  std::vector<std::string> parts = {counted(changes.kept, "lot") + " kept"};
  for (const Change kind :
       {Change::kResized, Change::kReordered, Change::kMoved, Change::kNew, Change::kDropped}) {
    const auto count = std::ranges::count(changes.lots, kind, &LotChange::kind);
    if (count > 0)
      parts.push_back(fmt::format("{} {}", amount(static_cast<double>(count)), to_string(kind)));
  }
  if (parts.size() == 1) return parts.front() + ", and none changed";
  return fmt::format("{} and {}", fmt::join(parts.begin(), parts.end() - 1, ", "), parts.back());
}

std::string listed(std::vector<std::string> parts, std::size_t most) {
  if (parts.size() > most + 1) {
    parts[most] = fmt::format("{} more", parts.size() - most);
    parts.resize(most + 1);
  }
  if (parts.size() < 2) return parts.empty() ? "" : parts.front();
  return fmt::format("{} and {}", fmt::join(parts.begin(), parts.end() - 1, ", "), parts.back());
}

std::string as_sentence(std::string clause) {
  clause.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(clause.front())));
  return clause + ".";
}

std::string in_words(std::string_view name) {
  std::string words(name);
  std::ranges::replace(words, '_', ' ');
  return words;
}

std::string cost_text(const Plan& plan) {
  if (plan.is_valid()) return rough(plan.cost());
  return plan.status == Status::kInfeasible ? "no plan exists" : "no plan found";
}

std::string gap_text(const Plan& plan) {
  const std::optional<double> bound = plan.design ? plan.design_bound : plan.lower_bound;
  if (!plan.is_valid() || !bound) return "-";
  const double gap = plan.cost() > 0 ? 1 - *bound / plan.cost() : 0;
  return gap <= kOptimalGap ? "optimal" : gap_percent(gap);
}

std::optional<double> share_saved(const Frontier& frontier, const Plan& plan) {
  if (!plan.is_valid() || frontier.possible_saving() == 0) return std::nullopt;
  return (frontier.baseline()->plan.cost() - plan.cost()) / frontier.possible_saving();
}

std::string share_saved_text(const Frontier& frontier, const Plan& plan) {
  const std::optional<double> share = share_saved(frontier, plan);
  // Rounded down, so that 98.96% is not taken for the 99% that it misses.
  return share ? fmt::format("{:.1f}%", std::floor(1000 * *share + 1e-6) / 10) : "-";
}

}  // namespace flexlot
