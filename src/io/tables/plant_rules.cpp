// A rule of lots and stock may need a second figure, which planners' tables often lack.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/tables/plant_draft.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

struct Proposal {
  std::string_view how;
  PerPeriod cost;
};

// Dearer than holding the stock, so that the plan keeps it, and no dearer than being late.
Proposal shortfall_cost_for(const Item& item, int periods) {
  const auto times = [&](const PerPeriod& cost, double factor) {
    std::vector<double> values(periods);
    for (int t = 0; t < periods; ++t) values[t] = std::min(cost[t] * factor, kMaxNumber);
    return PerPeriod(values);
  };
  if (!item.backlog_cost) {
    if (item.holding_cost.max() == 0) return {"1", 1};
    return {"ten times the holding_cost", times(item.holding_cost, 10)};
  }
  for (int t = 0; t < periods; ++t) {
    if ((*item.backlog_cost)[t] <= 2 * item.holding_cost[t])
      return {"the backlog_cost", *item.backlog_cost};
  }
  return {"half the backlog_cost", times(*item.backlog_cost, 0.5)};
}

void refuse_dear_shortfall(const PlantDraft& draft, const Table& items, int i) {
  const Item& item = draft.instance.items[i];
  for (int t = 0; item.backlog_cost && t < draft.instance.period_count(); ++t) {
    const double shortfall = (*item.shortfall_cost)[t];
    const double backlog = (*item.backlog_cost)[t];
    if (shortfall <= backlog || item.safety_stock[t] == 0) continue;
    return draft.reader.findings().fault(
        items.place(draft.item_rows[i], items.column("shortfall_cost")),
        fmt::format("in period {}, the shortfall_cost of {} is above the backlog_cost of {}. Lower "
                    "the one, or raise the other.",
                    quote(draft.instance.periods[t]), number_text(shortfall),
                    number_text(backlog)));
  }
}

void settle_shortfall_costs(PlantDraft& draft, const Table& items) {
  std::map<std::string_view, std::vector<std::string>> names;
  for (int i = 0; i < draft.instance.item_count(); ++i) {
    Item& item = draft.instance.items[i];
    if (item.shortfall_cost) {
      refuse_dear_shortfall(draft, items, i);
    } else if (item.safety_stock.max() > 0) {
      Proposal proposal = shortfall_cost_for(item, draft.instance.period_count());
      item.shortfall_cost = std::move(proposal.cost);
      names[proposal.how].push_back(quote(item.name));
    }
  }
  for (const auto& [how, list] : names) {
    draft.reader.findings().assumptions().add(
        Weight::kGuess, items.place(),
        fmt::format("no shortfall_cost is given for the safety stock of {}, so it is taken as {}.",
                    in_a_row(list), how));
  }
}

void read_closing_targets(PlantDraft& draft, const Table& items) {
  const int column = items.column(kClosingStock);
  if (column == kAbsent) return;
  const int periods = draft.instance.period_count();
  for (int i = 0; i < draft.instance.item_count(); ++i) {
    PerPeriod& safety = draft.instance.items[i].safety_stock;
    const double target = draft.reader.number(items, draft.item_rows[i], column).value_or(0);
    if (target > safety[periods - 1]) safety.set(periods - 1, periods, target);
  }
  draft.reader.findings().assumptions().add(
      Weight::kConversion, items.place(),
      fmt::format("the column {} is a safety stock for the last period.",
                  quote(items.headings().at(column).text())));
}

// `needs` tells whether the record of that index has a use for the field.
template <typename Needs>
void state_lack(PlantDraft& draft, const Table& table, const std::vector<Row>& rows,
                std::string_view field, std::string_view outcome, Needs needs) {
  Assumptions& assumptions = draft.reader.findings().assumptions();
  std::vector<std::string> names;
  for (int k = 0; k < std::ssize(rows); ++k) {
    if (needs(k) && rows[k].at(table.column(field)).is_blank())
      names.push_back(quote(rows[k].at(table.column(table.spec().columns.front().name)).text()));
  }
  if (names.empty()) return;
  if (table.column(field) == kAbsent)
    return assumptions.apply_default(Weight::kGuess, table.place(), field, outcome);
  assumptions.add(
      Weight::kGuess, table.place(),
      fmt::format("the {} is blank for {}, and is {}.", field, in_a_row(names), outcome));
}

}  // namespace

void complete_rules(PlantDraft& draft, const Table& items, const Table& machines) {
  const Instance& plant = draft.instance;
  if (plant.periods.empty()) return;
  read_closing_targets(draft, items);
  settle_shortfall_costs(draft, items);
  state_lack(draft, items, draft.item_rows, "space",
             "taken as 1, so each unit takes 1 of the storage",
             [&](int /*i*/) { return plant.storage.has_value(); });
  state_lack(draft, machines, draft.machine_rows, "overtime_cost",
             "taken as 0, so overtime is free",
             [&](int j) { return plant.machines[j].overtime.max() > 0; });
}

}  // namespace flexlot::tables
