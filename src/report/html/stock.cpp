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
// A limit this many times the highest stock would flatten the chart, and is not drawn.
constexpr double kFarthestLimit = 2;

// A line in steps, with gaps where it would leave the chart.
template <typename Values>
std::string level_line(const Values& values, int periods, double top, double zero, double scale) {
  std::string steps;
  for (int t = 0; t < periods; ++t) {
    const int first = t;
    while (t + 1 < periods && values[t + 1] == values[first]) ++t;
    if (values[t] <= top)
      steps += fmt::format("M{} {:.0f}H{}", first, zero - scale * values[t], t + 1);
  }
  return steps;
}

template <typename Values>
double top_with_limit(double top, const Values& limit, int periods) {
  const double farthest = kFarthestLimit * top;
  for (int t = 0; t < periods; ++t) {
    if (limit[t] <= farthest) top = std::max(top, limit[t]);
  }
  return top;
}

// Stock stands on the line, and backlog or lost sales hang below it.
std::string position_chart(const Item& item, const std::vector<double>& balances) {
  const int periods = static_cast<int>(balances.size());
  const auto [lowest, highest] = std::ranges::minmax(balances);
  const double below = std::max(-lowest, 0.0);
  // A crumb of stock must not fill the chart.
  double above =
      std::max({highest, item.safety_stock.max(), item.demand.sum(periods) / periods - below});
  if (item.max_stock) above = top_with_limit(above, *item.max_stock, periods);
  const double scale = above + below > 0 ? 96 / (above + below) : 0;
  const double zero = 98 - scale * below;
  std::string stock;
  std::string late;
  for (int t = 0; t < periods; ++t) {
    const double height = std::max(scale * std::abs(balances[t]), 4.0);
    if (balances[t] > 0) stock += bar(t, zero - height, zero);
    if (balances[t] < 0) late += bar(t, zero, zero + height);
  }
  std::string chart = path("load", stock) + path(loses_sales(item) ? "lost" : "late", late) +
                      path("zero", fmt::format("M0 {:.0f}H{}", zero, periods));
  if (item.safety_stock.max() > 0)
    chart += path("safety", level_line(item.safety_stock, periods, above, zero, scale));
  if (item.max_stock)
    chart += path("limit", level_line(*item.max_stock, periods, above, zero, scale));
  return chart;
}

template <typename Values>
std::string figures_row(std::string_view heading, const Values& values, int first, int end) {
  std::string cells;
  for (int t = first; t < end; ++t) cells += cell(values[t] > 0 ? quantity(values[t]) : "");
  return row(heading, cells);
}

template <typename Values>
std::string limit_row(std::string_view heading, const Values& values, int first, int end) {
  std::string cells;
  for (int t = first; t < end; ++t) cells += cell(quantity(values[t]));
  return row(heading, cells);
}

std::string stock_rows(const Subject& subject, int i, const std::vector<double>& balances,
                       int first, int end) {
  const Item& item = subject.instance.items[i];
  std::vector<double> made(end);
  for (const LinkUse& use : subject.uses) {
    if (subject.instance.links[use.link].item != i) continue;
    for (int t = first; t < end; ++t) made[t] += use.made[t];
  }
  const std::vector<double> under = shortfalls_of(subject.instance, subject.verdict, i);
  std::string after;
  for (int t = first; t < end; ++t) {
    if (balances[t] < 0) {
      after += cell((loses_sales(item) ? "lost " : "late ") + quantity(-balances[t]), "is-late");
    } else {
      after += !under.empty() && under[t] > 0 ? cell("low " + quantity(balances[t]), "is-low")
                                              : cell(quantity(balances[t]));
    }
  }
  return limit_row("Demand", item.demand, first, end) +
         (item.receipts.max() > 0 ? figures_row("Receipts", item.receipts, first, end) : "") +
         figures_row("Made", made, first, end) + row("Stock after", after, "sum") +
         (under.empty() ? "" : limit_row("Safety stock", item.safety_stock, first, end)) +
         (item.max_stock ? limit_row("Maximum stock", *item.max_stock, first, end) : "");
}

Strip store_strip(const Subject& subject) {
  const Verdict& verdict = subject.verdict;
  const int periods = subject.instance.period_count();
  const double top =
      top_with_limit(std::ranges::max(verdict.space_taken), verdict.space_limit, periods);
  const double scale = top > 0 ? 96 / top : 0;
  std::string usual;
  std::string full;
  int full_periods = 0;
  for (int t = 0; t < periods; ++t) {
    const bool is_crammed = is_store_full(verdict, t);
    (is_crammed ? full : usual) += bar(t, 98 - scale * verdict.space_taken[t], 98);
    full_periods += is_crammed ? 1 : 0;
  }
  return {"<b>The store</b>",
          path("load", usual) + path("full", full) +
              path("limit", level_line(verdict.space_limit, periods, top, 98, scale)),
          fmt::format("up to {}, full in {} of {}", quantity(std::ranges::max(verdict.space_taken)),
                      full_periods, periods),
          period_tables(subject.instance, "The store", [&](int first, int end) {
            return limit_row("Space taken", verdict.space_taken, first, end) +
                   limit_row("Storage", verdict.space_limit, first, end);
          })};
}

struct Concern {
  int item;
  // Empty if all is well.
  std::string remark;
  bool is_short = false;
};

// The late items first, then those that lose sales, then those under their safety stock; of each
// the dearest.
std::vector<Concern> in_order_of_concern(const Subject& subject) {
  std::vector<Concern> items;
  std::vector<bool> is_listed(subject.instance.items.size());
  const auto add = [&](Concern concern) {
    if (is_listed[concern.item]) return;
    is_listed[concern.item] = true;
    items.push_back(std::move(concern));
  };
  for (const Lateness& late : subject.late) {
    add({late.item,
         fmt::format("<b class=\"is-late\">up to {} late</b>, in {}", quantity(late.worst),
                     counted(late.periods, "period")),
         true});
  }
  for (const Deficit& loss : subject.lost) {
    add({loss.item,
         fmt::format("<b class=\"is-late\">{} lost</b>, in {}", quantity(loss.units),
                     counted(loss.periods, "period")),
         true});
  }
  for (const Deficit& low : safety_shortfalls(subject.instance, subject.verdict)) {
    add({low.item, fmt::format("<b class=\"is-low\">under safety stock</b> in {}",
                               counted(low.periods, "period"))});
  }
  for (int i = 0; i < subject.instance.item_count(); ++i) add({i});
  return items;
}

std::string key_to_the_stock(LotRules rules) {
  std::string text;
  if (rules.has(LotRule::kLostSales)) text += " A hollow bar below the line is lost sales.";
  if (rules.has(LotRule::kSafetyStock)) text += " A dashed line is the safety stock.";
  if (rules.has(LotRule::kMaxStock) || rules.has(LotRule::kStorage)) {
    text += " A heavy line is the most that may be held, unless that is far above.";
  }
  return text;
}

}  // namespace

std::string stock_section(const Subject& subject) {
  const Instance& instance = subject.instance;
  const int periods = instance.period_count();
  const std::vector<Concern> items = in_order_of_concern(subject);
  const int shown = std::min({instance.item_count(), kMostStripPeriods / periods, kMostItemStrips});
  const int late_count = static_cast<int>(std::ranges::count(items, true, &Concern::is_short));
  const int worth_opening = instance.item_count() <= kMostOpenStockTables ? shown : late_count;
  const bool opens = worth_opening * tables_for(periods) <= kMostOpenStockTables;

  std::vector<Strip> lines;
  if (instance.storage) lines.push_back(store_strip(subject));
  for (int k = 0; k < shown; ++k) {
    const int i = items[k].item;
    const Item& item = instance.items[i];
    const std::vector<double> positions = balances_of(instance, subject.verdict, i);
    const double most = std::ranges::max(positions);
    Strip line{name(item.name), position_chart(item, positions), items[k].remark};
    if (line.remark.empty()) line.remark = most > 0 ? "stock up to " + quantity(most) : "no stock";
    if ((k + 1) * kStockRows * periods <= kMostTableCells) {
      line.details = period_tables(
          instance, "Stock of " + xml_text(item.name),
          [&](int first, int end) { return stock_rows(subject, i, positions, first, end); });
      line.is_open = opens && k < worth_opening;
    }
    lines.push_back(std::move(line));
  }
  return section(
      "stock", "Stock and backlog",
      "<p>After each period, stock stands on the line and backlog hangs below it. Each item "
      "has its own scale, and opens to show its figures. Late items come first." +
          key_to_the_stock(subject.rules) + "</p>\n" + strips(instance, lines) +
          left_out(instance.item_count() - shown, "item"));
}

}  // namespace flexlot::html
