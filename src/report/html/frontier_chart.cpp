// Cost against budget. The line runs in steps, since a plan is all that is known up to the next
// one.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/text.hpp"
#include "report/figures.hpp"
#include "report/html/axis.hpp"
#include "report/html/parts.hpp"

namespace flexlot::html {
namespace {

constexpr double kPlotTop = 56;
constexpr double kPlotBottom = 316;
constexpr double kPlotLeft = 2;
constexpr double kPlotRight = 96;

class FrontierPlot {
 public:
  FrontierPlot(const Frontier& frontier, const Axis& budgets, const Axis& costs)
      : frontier_(frontier), budgets_(budgets), costs_(costs) {}

  std::string grid() const {
    std::string text;
    for (int k = 0; k <= costs_.ticks; ++k) {
      text += fmt::format(
          R"(<line class="grid" x2="100%" y1="{0:.1f}" y2="{0:.1f}"/><text x="-8" y="{0:.1f}" text-anchor="end">{1}</text>)",
          y(costs_.tick(k)), number_text(costs_.tick(k)));
    }
    for (int k = 0; k <= budgets_.ticks; ++k) {
      text += fmt::format(
          R"(<line class="grid" x1="{0}" x2="{0}" y1="{1}" y2="{2}"/><text x="{0}" y="{3}" text-anchor="middle">{4}</text>)",
          x(budgets_.tick(k)), kPlotBottom, kPlotBottom + 6, kPlotBottom + 18,
          number_text(budgets_.tick(k)));
    }
    return text +
           fmt::format(
               R"(<text class="side" x="-8" y="34" text-anchor="end">Cost</text><text class="side" x="50%" y="{}" text-anchor="middle">Budget for new links</text>)",
               kPlotBottom + 40);
  }

  std::string curve(const FrontierPoint* shown) const {
    std::string lines;
    std::string marks;
    const FrontierPoint* before = nullptr;
    for (const FrontierPoint& point : frontier_.points) {
      if (!point.plan.is_valid()) continue;
      const double cost = point.plan.cost();
      if (before != nullptr) {
        const double turn = std::clamp(point.spent, before->budget, point.budget);
        const double earlier = before->plan.cost();
        lines += line(before->budget, earlier, turn, earlier) + line(turn, earlier, turn, cost) +
                 line(turn, cost, point.budget, cost);
      }
      if (const auto bound = point.plan.lower_bound;
          bound && point.plan.status != Status::kOptimal) {
        lines += line(point.budget, cost, point.budget, std::max(*bound, costs_.low), "bound");
      }
      const auto circle = [&](std::string_view kind, int radius) {
        return fmt::format(
            R"(<circle class="{}" cx="{}" cy="{:.1f}" r="{}"><title>Budget {}: cost {}</title></circle>)",
            kind, x(point.budget), y(cost), radius, amount(point.budget), amount(cost));
      };
      marks += (&point == shown ? circle("shown", 9) : "") + circle("point", 4) + "\n";
      before = &point;
    }
    return lines + marks;
  }

  // Their labels stand above the plot at two heights, so that they collide with nothing.
  std::string milestones() const {
    std::string text;
    for (const auto& [percent, top] : {std::pair(90, 8), std::pair(99, 25)}) {
      const FrontierPoint* const point = frontier_.reaching(percent / 100.0);
      if (point == nullptr || frontier_.possible_saving() == 0) continue;
      const bool is_right = budgets_.share(point->spent) > 0.5;
      text += fmt::format(
          R"(<line class="milestone" x1="{0}" x2="{0}" y1="{1}" y2="{2}"/><text x="{0}" y="{3}" dx="{4}" text-anchor="{5}">{6}% at {7}</text>)",
          x(point->spent), top - 8, kPlotBottom, top, is_right ? -6 : 6, is_right ? "end" : "start",
          percent, amount(point->spent));
    }
    return text;
  }

  // Each letter hangs above its place, and further up if another has that place.
  std::string designs() const {
    std::string text;
    std::vector<std::pair<double, double>> taken;
    for (const DesignPoint& design : frontier_.designs) {
      const double across = budgets_.share(design.spent);
      if (!design.plan.is_valid() || across > 1 + 1e-9) continue;
      double lift = 18;
      const double height = y(design.plan.cost());
      const auto collides = [&](const auto& other) {
        return std::abs(other.first - across) < 0.07 &&
               std::abs(other.second - (height - lift)) < 18;
      };
      while (std::ranges::any_of(taken, collides)) lift += 19;
      taken.emplace_back(across, height - lift);
      text += fmt::format(
          R"(<svg class="design" x="{0}" y="{1:.1f}" overflow="visible"><title>{2}: cost {3}</title>)"
          R"(<path d="M0 -5l5 5l-5 5l-5 -5zV{4}"/><rect x="-8" y="{5}" width="16" height="16" rx="3"/>)"
          R"(<text y="{4}" text-anchor="middle">{6}</text></svg>)",
          x(design.spent), height, to_string(design.design), amount(design.plan.cost()), -lift,
          -lift - 8, design_letter(design.design));
    }
    return text;
  }

 private:
  std::string x(double budget) const {
    return fmt::format("{:.2f}%", std::lerp(kPlotLeft, kPlotRight, budgets_.share(budget)));
  }
  double y(double cost) const { return std::lerp(kPlotBottom, kPlotTop, costs_.share(cost)); }

  std::string line(double from, double from_cost, double to, double to_cost,
                   std::string_view kind = "curve") const {
    return fmt::format(R"(<line class="{}" x1="{}" y1="{:.1f}" x2="{}" y2="{:.1f}"/>)", kind,
                       x(from), y(from_cost), x(to), y(to_cost));
  }

  const Frontier& frontier_;
  Axis budgets_;
  Axis costs_;
};

}  // namespace

char design_letter(Design design) {
  return std::string_view("DCLT").at(static_cast<std::size_t>(design));
}

std::string frontier_chart(const Frontier& frontier, const FrontierPoint* shown) {
  if (frontier.baseline() == nullptr || frontier.points.size() < 2) return "";
  const double last_budget = frontier.points.back().budget;
  std::vector<double> costs;
  double widest = last_budget;
  for (const FrontierPoint& point : frontier.points) {
    if (point.plan.is_valid()) costs.push_back(point.plan.cost());
  }
  for (const DesignPoint& design : frontier.designs) {
    // One that lies far out would squeeze the curve into a corner. The table has it.
    if (!design.plan.is_valid() || design.spent > 2 * last_budget) continue;
    costs.push_back(design.plan.cost());
    widest = std::max(widest, design.spent);
  }
  const auto [least, most] = std::ranges::minmax(costs);
  const FrontierPlot plot(frontier, Axis(0, widest, 5), Axis(least, most, 5));
  return fmt::format(
      "<figure class=\"chart\"><svg width=\"100%\" height=\"{}\" role=\"img\" aria-label=\"Cost "
      "against budget. The table below has its figures.\">\n{}{}{}{}</svg></figure>\n"
      "<p class=\"note\">Each dot is the best plan found at a budget{}. Its tail reaches down to "
      "the proven bound. The letters are the standard designs.</p>\n",
      kPlotBottom + 50, plot.grid(), plot.milestones(), plot.curve(shown), plot.designs(),
      shown != nullptr ? ", and the ringed one is this plan" : "");
}

}  // namespace flexlot::html
