#include <algorithm>

#include "io/tables/blank_page.hpp"
#include "io/tables/exact_names.hpp"
#include "io/tables/settings.hpp"
#include "io/tables/table_formats.hpp"
#include "model/lot_rules.hpp"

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

template <typename Record>
void add_field(RowWithOverrides& row, const Field<Record>& field, const Record& record) {
  if (!field.is_given(record)) return row.add({});
  if (field.type() == FieldType::kFlag) return row.add(field.at(record) != 0 ? "yes" : "no");
  if constexpr (std::is_same_v<Record, Link>) {
    if (record.installed && field.name == "cost" && field.is_default(record)) return row.add({});
  }
  const PerPeriod* const series = field.series(record);
  if (series == nullptr) return row.add(field.at(record));
  field.table_names.empty() ? row.add_series(*series) : row.add(usual_value(*series));
}

bool has_initial_setups(const Instance& instance) {
  return std::ranges::any_of(
      instance.machines, [](const Machine& machine) { return machine.initial_setup.has_value(); });
}

// Whether the plant's tables have the column. A rule's second figure is written even at its
// default, so that the reader has nothing to assume.
template <typename Record>
bool is_written(const Field<Record>& field, const std::vector<Record>& records,
                const Instance& instance) {
  if (!is_column(field) || field.name == "receipts") return false;
  const auto is_default = [&](const Record& record) { return field.is_default(record); };
  return is_standard(field) || !std::ranges::all_of(records, is_default) ||
         (field.name == "space" && instance.storage) ||
         (field.name == "overtime_cost" && uses<LotRule::kOvertime>(instance)) ||
         (field.name == "keeps_setup" &&
          (!instance.changeovers.empty() || has_initial_setups(instance)));
}

// A record's one column that holds a name or a label, and is not among its fields.
std::string_view label_column(const Item& /*item*/) { return kFamily; }
std::string_view label_column(const Machine& /*machine*/) { return kInitialSetup; }
std::string_view label_column(const Link& /*link*/) { return kAvailableFrom; }

// Empty for none.
std::string label_in(const Item& item, const Instance& /*instance*/) { return item.family; }

std::string label_in(const Machine& machine, const Instance& instance) {
  return machine.initial_setup ? instance.items[*machine.initial_setup].name : "";
}

std::string label_in(const Link& link, const Instance& instance) {
  return link.available_from > 0 ? instance.periods[link.available_from] : "";
}

// `names_of` gives the cells that name a record.
template <typename Record, typename Names>
Page list_page(const TableSpec& spec, const std::vector<Record>& records, const Instance& instance,
               Names names_of) {
  std::vector<const Field<Record>*> fields;
  for (const Field<Record>& field : fields_of<Record>()) {
    if (is_written(field, records, instance)) fields.push_back(&field);
  }
  std::vector<std::string_view> columns;
  for (const ColumnSpec& column : spec.columns) {
    if (column.holds == Holds::kName) columns.push_back(column.name);
  }
  for (const FieldSpec* field : fields) columns.push_back(field->name);
  const auto has_label = [&](const Record& record) { return !label_in(record, instance).empty(); };
  if (std::ranges::any_of(records, has_label)) columns.push_back(label_column(records.front()));
  columns.emplace_back("period");
  Page page = blank_page(spec, columns);
  for (const Record& record : records) {
    RowWithOverrides row(names_of(record));
    for (const Field<Record>* field : fields) add_field(row, *field, record);
    if (has_label(record)) row.add(label_in(record, instance));
    row.write(page, instance.periods);
  }
  if (page.rows.size() == records.size()) page.columns.pop_back();
  return page;
}

Page links_page(const Instance& instance) {
  Page page = list_page(kLinks, instance.links, instance, [&](const Link& link) {
    return std::vector<Entry>{instance.items[link.item].name, instance.machines[link.machine].name};
  });
  page.has_filter = true;
  return page;
}

class GridPage {
 public:
  GridPage(const TableSpec& spec, const Instance& instance)
      : periods_(instance.periods),
        is_long_(needs_long_tables(instance.periods)),
        page_(is_long_ ? blank_page(spec, {spec.columns.front().name, "period", "quantity"})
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

template <typename Record>
void add_exceptions(GridPage& grid, const TableSpec& spec, const std::vector<Record>& records) {
  const Field<Record>& field = field_named<Record>(spec.name);
  for (const Record& record : records) {
    const PerPeriod* const series = field.series(record);
    if (series == nullptr) continue;
    const double usual = spec.lists_orders ? 0 : usual_value(*series);
    if (*series != PerPeriod(usual)) grid.add(record.name, *series, usual);
  }
}

Page series_page(const TableSpec& spec, const Instance& instance) {
  GridPage grid(spec, instance);
  spec.columns.front().name == "item" ? add_exceptions(grid, spec, instance.items)
                                      : add_exceptions(grid, spec, instance.machines);
  return std::move(grid).page();
}

Page firm_lots_page(const Instance& instance) {
  Page page = blank_page(kFirmLots, {"item", "machine", "period", "quantity"});
  for (const Lot& lot : instance.firm_lots) {
    page.rows.push_back({instance.items[lot.item].name, instance.machines[lot.machine].name,
                         instance.periods[lot.period], lot.quantity});
  }
  return page;
}

Page changeovers_page(const Instance& instance) {
  Page page = blank_changeovers_page();
  page.rows.reserve(instance.changeovers.size());
  for (const Changeover& entry : instance.changeovers) {
    page.rows.push_back({entry.machine ? instance.machines[*entry.machine].name : "", entry.from,
                         entry.to, entry.time, entry.cost});
  }
  return page;
}

Page settings_page(const Instance& instance) {
  Page page = blank_page(kSettings, {"key", "value", "period"});
  page.rows.push_back({std::string(kNameKey), instance.name});
  for (const Field<Instance>& field : fields_of<Instance>()) {
    if (!is_standard(field) && field.is_default(instance)) continue;
    RowWithOverrides row({std::string(field.name)});
    add_field(row, field, instance);
    row.write(page, instance.periods);
  }
  if (instance.frozen_periods > 0)
    page.rows.push_back(
        {std::string(kFrozenPeriods), static_cast<double>(instance.frozen_periods)});
  if (needs_exact_names(instance)) page.rows.push_back({std::string(kExactNamesKey), "yes"});
  const auto has_period = [&](const auto& row) { return row.size() == page.columns.size(); };
  if (std::ranges::none_of(page.rows, has_period)) page.columns.pop_back();
  return page;
}

}  // namespace

Page scenarios_page(const Instance& instance, std::span<const Scenario> scenarios) {
  Page page = blank_page(kScenarios, {"scenario", "weight", "item", "machine", "period", "quantity",
                                      "capacity", "factor"});
  page.columns[5].heading = "demand";
  page.has_filter = true;
  for (const Scenario& scenario : scenarios) {
    const std::size_t first = page.rows.size();
    const auto add = [&](const std::string& name, const PerPeriod& values, const PerPeriod& usual,
                         int side) {
      const bool is_even = values == PerPeriod(values[0]);
      for (int t = 0; t < (is_even ? 1 : instance.period_count()); ++t) {
        if (t > 0 && values[t] == usual[t]) continue;
        std::vector<Entry>& row = page.rows.emplace_back(page.columns.size() - 1);
        row[0] = scenario.name;
        row[2 + side] = name;
        if (!is_even) row[4] = instance.periods[t];
        row[5 + side] = values[t];
      }
    };
    for (const auto& [i, demand] : scenario.demand)
      add(instance.items[i].name, demand, instance.items[i].demand, 0);
    for (const auto& [j, capacity] : scenario.capacity)
      add(instance.machines[j].name, capacity, instance.machines[j].capacity, 1);
    if (page.rows.size() == first) page.rows.push_back({scenario.name, {}});
    page.rows[first][1] = scenario.weight;
  }
  return page;
}

std::vector<Page> instance_pages(const Instance& instance) {
  const auto name_of = [](const auto& record) { return std::vector<Entry>{record.name}; };
  std::vector<Page> pages;
  pages.push_back(list_page(kItems, instance.items, instance, name_of));
  pages.push_back(list_page(kMachines, instance.machines, instance, name_of));
  pages.push_back(links_page(instance));
  pages.push_back(demand_page(instance));
  for (const TableSpec& spec : series_tables()) {
    Page page = series_page(spec, instance);
    // Its twin headings tell the reader that flexlot wrote the periods.
    if (!page.rows.empty() || spec.name == "capacity") pages.push_back(std::move(page));
  }
  if (!instance.firm_lots.empty()) pages.push_back(firm_lots_page(instance));
  if (!instance.changeovers.empty()) pages.push_back(changeovers_page(instance));
  if (!instance.scenarios.empty()) pages.push_back(scenarios_page(instance, instance.scenarios));
  pages.push_back(settings_page(instance));
  return pages;
}

}  // namespace flexlot::tables
