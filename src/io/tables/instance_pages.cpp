#include <algorithm>

#include "io/tables/blank_page.hpp"
#include "io/tables/exact_names.hpp"
#include "io/tables/link_rules.hpp"
#include "io/tables/settings.hpp"
#include "io/tables/table_formats.hpp"

namespace flexlot::tables {
namespace {

using sheets::Entry;
using sheets::Page;

// The most frequent, and of those the earliest.
double usual_value(const PerPeriod& values) {
  std::vector<double> sorted = values.values();
  std::ranges::sort(sorted);
  double usual = values[0];
  std::ptrdiff_t most = 0;
  for (const double value : values.values()) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
    if (last - first > most) std::tie(usual, most) = std::pair(value, last - first);
  }
  return usual;
}

// A row of a list, where some cells stand for values that may differ by period.
class RowWithOverrides {
 public:
  explicit RowWithOverrides(std::vector<Entry> names) : names_(names), row_(std::move(names)) {}

  void add(Entry fixed) { row_.push_back(std::move(fixed)); }
  void add_series(const PerPeriod& values) {
    if (!values.is_constant()) series_.emplace_back(row_.size(), &values);
    add(usual_value(values));
  }

  // The period is the page's last column.
  void write(Page& page, const std::vector<std::string>& periods) const {
    page.rows.push_back(row_);
    for (int t = 0; t < std::ssize(periods) && !series_.empty(); ++t) {
      std::vector<Entry> row = names_;
      row.resize(page.columns.size());
      for (const auto& [column, values] : series_) {
        if ((*values)[t] == row_[column].number) continue;
        row[column] = (*values)[t];
        row.back() = periods[t];
      }
      if (!row.back().text.empty()) page.rows.push_back(std::move(row));
    }
  }

 private:
  std::vector<Entry> names_;
  std::vector<Entry> row_;
  std::vector<std::pair<std::size_t, const PerPeriod*>> series_;
};

Page with_all_columns(const TableSpec& spec) {
  std::vector<std::string_view> names;
  for (const ColumnSpec& column : spec.columns) names.push_back(column.name);
  return blank_page(spec, names);
}

Page items_page(const Instance& instance) {
  Page page = with_all_columns(kItems);
  for (const Item& item : instance.items) {
    RowWithOverrides row({item.name});
    row.add_series(item.holding_cost);
    item.backlog_cost ? row.add_series(*item.backlog_cost) : row.add({});
    row.add(item.initial_stock);
    row.write(page, instance.periods);
  }
  if (page.rows.size() == instance.items.size()) page.columns.pop_back();
  return page;
}

Page machines_page(const Instance& instance) {
  Page page = blank_page(kMachines, {"machine", "capacity"});
  for (const Machine& machine : instance.machines) {
    page.rows.push_back({machine.name, usual_value(machine.capacity)});
  }
  return page;
}

Page links_page(const Instance& instance) {
  Page page = with_all_columns(kLinks);
  page.has_filter = true;
  for (const Link& link : instance.links) {
    RowWithOverrides row({instance.items[link.item].name, instance.machines[link.machine].name});
    row.add(link.installed ? "yes" : "no");
    row.add(link.installed && link.cost == 1 ? Entry() : link.cost);
    for (const SeriesColumn& column : kLinkSeries) row.add_series(link.*column.values);
    row.write(page, instance.periods);
  }
  if (page.rows.size() == instance.links.size()) page.columns.pop_back();
  return page;
}

class GridPage {
 public:
  GridPage(const TableSpec& spec, const Instance& instance)
      : periods_(instance.periods),
        is_long_(needs_long_tables(instance)),
        page_(is_long_ ? with_all_columns(spec)
                       : blank_page(spec, {spec.columns.front().name}, periods_)) {}

  // Periods that have the value `unsaid` stay blank.
  void add(const std::string& name, const PerPeriod& values, std::optional<double> unsaid) {
    std::vector<Entry> wide = {name};
    for (int t = 0; t < std::ssize(periods_); ++t) {
      const bool is_said = values[t] != unsaid;
      if (!is_long_) wide.push_back(is_said ? values[t] : Entry());
      if (is_long_ && is_said) page_.rows.push_back({name, periods_[t], values[t]});
    }
    if (!is_long_) page_.rows.push_back(std::move(wide));
  }

  Page page() && { return std::move(page_); }

 private:
  const std::vector<std::string>& periods_;
  bool is_long_;
  Page page_;
};

Page demand_page(const Instance& instance) {
  GridPage grid(kDemand, instance);
  for (const Item& item : instance.items) grid.add(item.name, item.demand, std::nullopt);
  return std::move(grid).page();
}

Page capacity_page(const Instance& instance) {
  GridPage grid(kCapacity, instance);
  for (const Machine& machine : instance.machines) {
    const double usual = usual_value(machine.capacity);
    if (machine.capacity != PerPeriod(usual)) grid.add(machine.name, machine.capacity, usual);
  }
  return std::move(grid).page();
}

Page settings_page(const Instance& instance) {
  Page page = with_all_columns(kSettings);
  page.rows.push_back({std::string(kNameKey), instance.name});
  page.rows.push_back({std::string(kBudgetKey), instance.budget});
  if (needs_exact_names(instance)) page.rows.push_back({std::string(kExactNamesKey), "yes"});
  return page;
}

}  // namespace

std::vector<Page> instance_pages(const Instance& instance) {
  std::vector<Page> pages;
  for (const auto page_of :
       {items_page, machines_page, links_page, demand_page, capacity_page, settings_page}) {
    pages.push_back(page_of(instance));
  }
  return pages;
}

}  // namespace flexlot::tables
