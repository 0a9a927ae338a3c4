#include <fmt/format.h>

#include <algorithm>

#include "report/figures.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"
#include "report/markup.hpp"

namespace flexlot::html {
namespace {

constexpr int kMostOpenStockTables = 4;
constexpr int kMostItemStrips = 600;
constexpr int kStockRows = 4;

// Stock stands on the line, and backlog hangs below it.
std::string position_chart(const std::vector<double>& positions, double usual_demand) {
  const auto [lowest, highest] = std::ranges::minmax(positions);
  const double above = std::max(highest, 0.0);
  const double below = std::max(-lowest, 0.0);
  // A crumb of stock must not fill the chart.
  const double span = std::max(above + below, usual_demand);
  const double scale = span > 0 ? 96 / span : 0;
  const double zero = 98 - scale * below;
  std::string stock;
  std::string late;
  for (int t = 0; t < std::ssize(positions); ++t) {
    const double height = std::max(scale * std::abs(positions[t]), 4.0);
    if (positions[t] > 0) stock += bar(t, zero - height, zero);
    if (positions[t] < 0) late += bar(t, zero, zero + height);
  }
  return fmt::format(
      R"(<path class="load" d="{}"/><path class="late" d="{}"/><path class="zero" d="M0 {:.0f}H{}"/>)",
      stock, late, zero, positions.size());
}

std::string stock_rows(const Subject& subject, int item, const std::vector<double>& positions,
                       int first, int end) {
  std::vector<double> made(end - first);
  for (const LinkUse& use : subject.uses) {
    if (subject.instance.links[use.link].item != item) continue;
    for (int t = first; t < end; ++t) made[t - first] += use.made[t];
  }
  std::string due;
  std::string lots;
  std::string after;
  for (int t = first; t < end; ++t) {
    due += cell(quantity(subject.instance.items[item].demand[t]));
    lots += cell(made[t - first] > 0 ? quantity(made[t - first]) : "");
    after += positions[t] < 0 ? cell("late " + quantity(-positions[t]), "is-late")
                              : cell(quantity(positions[t]));
  }
  return row("Demand", due) + row("Made", lots) + row("Stock after", after, "sum");
}

// The late items first, and of those the dearest.
std::vector<int> in_order_of_concern(const Subject& subject) {
  std::vector<int> items;
  std::vector<bool> is_late(subject.instance.items.size());
  for (const Lateness& late : subject.late) is_late[items.emplace_back(late.item)] = true;
  for (int i = 0; i < subject.instance.item_count(); ++i) {
    if (!is_late[i]) items.push_back(i);
  }
  return items;
}

}  // namespace

std::string stock_section(const Subject& subject) {
  const Instance& instance = subject.instance;
  const int periods = instance.period_count();
  const std::vector<int> items = in_order_of_concern(subject);
  const int shown = std::min({instance.item_count(), kMostStripPeriods / periods, kMostItemStrips});
  const int late_count = static_cast<int>(subject.late.size());
  const int worth_opening = instance.item_count() <= kMostOpenStockTables ? shown : late_count;
  const bool opens = worth_opening * tables_for(periods) <= kMostOpenStockTables;

  std::vector<Strip> lines;
  for (int k = 0; k < shown; ++k) {
    const Item& item = instance.items[items[k]];
    const std::vector<double> positions = positions_of(instance, subject.verdict, items[k]);
    const double most = std::ranges::max(positions);
    Strip line{name(item.name), position_chart(positions, item.demand.sum(periods) / periods),
               most > 0 ? "stock up to " + quantity(most) : "no stock"};
    if (k < late_count) {
      line.remark =
          fmt::format("<b class=\"is-late\">up to {} late</b>, in {}",
                      quantity(subject.late[k].worst), counted(subject.late[k].periods, "period"));
    }
    if ((k + 1) * kStockRows * periods <= kMostTableCells) {
      line.details = period_tables(
          instance, "Stock of " + xml_text(item.name),
          [&](int first, int end) { return stock_rows(subject, items[k], positions, first, end); });
      line.is_open = opens && k < worth_opening;
    }
    lines.push_back(std::move(line));
  }
  return section(
      "stock", "Stock and backlog",
      "<p>After each period, stock stands on the line and backlog hangs below it. Each item "
      "has its own scale, and opens to show its figures. Late items come first.</p>\n" +
          strips(instance, lines) + left_out(instance.item_count() - shown, "item"));
}

}  // namespace flexlot::html
