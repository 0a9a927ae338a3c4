#include "report/plan_pages.hpp"

#include <algorithm>
#include <tuple>

#include "io/tables/blank_page.hpp"
#include "model/link_table.hpp"
#include "model/timed_lots.hpp"
#include "report/plan_facts.hpp"
#include "report/rule_facts.hpp"
#include "report/sentences.hpp"
#include "report/setup_facts.hpp"

namespace flexlot {
namespace {

using sheets::Entry;
using sheets::Look;
using sheets::Page;

std::vector<Lot> in_shop_order(std::vector<Lot> lots) {
  std::ranges::stable_sort(
      lots, {}, [](const Lot& lot) { return std::tuple(lot.period, lot.machine, lot.item); });
  return lots;
}

std::vector<Entry> lot_entries(const Instance& instance, const FirmPlaces& firm, const Lot& lot) {
  const Look look = firm.has(lot.item, lot.machine, lot.period) ? Look::kFirm : Look::kAmount;
  return {instance.items[lot.item].name,
          instance.machines[lot.machine].name,
          instance.periods[lot.period],
          {lot.quantity, look}};
}

Page links_to_buy_page(const Instance& instance, const Plan& plan,
                       const std::vector<LinkUse>& uses) {
  Page page{.name = "links to buy",
            .columns = {{.heading = "item", .holds_text = true},
                        {.heading = "machine", .holds_text = true},
                        {"cost", "What it takes from the budget."},
                        {"lots", "How many lots use it."},
                        {"quantity", "What those lots make in all."},
                        {"first_period", "The period of its first lot."}},
            .frozen_columns = 2};
  if (plan.worth) page.columns.push_back({"estimated_worth", std::string(kWorthMeaning)});
  for (const LinkUse& use : uses) {
    const Link& link = instance.links[use.link];
    if (link.installed) continue;
    const auto first = std::find(use.has_lot.begin(), use.has_lot.end(), true);
    page.rows.push_back({instance.items[link.item].name,
                         instance.machines[link.machine].name,
                         {link.cost, Look::kAmount},
                         {static_cast<double>(use.lots), Look::kAmount},
                         {use.total(), Look::kAmount},
                         instance.periods[first - use.has_lot.begin()]});
    if (const LinkWorth* worth = worth_of(plan, use.link)) {
      page.rows.back().push_back(worth->rise ? Entry(worth->rise, Look::kAmount)
                                             : worth_text(*worth));
    }
  }
  return page;
}

Page timetable_page(const Instance& instance, const Plan& plan) {
  Page page = tables::blank_page(
      tables::kLots,
      {"item", "machine", "period", "quantity", "sequence", "after", "changeover_time",
       "changeover_cost", "setup_time", "setup_cost", "start", "end", "machine_time", "cost"});
  for (sheets::PageColumn& column : std::span(page.columns).subspan(4))
    column.holds_text = column.heading == "after";
  page.has_filter = true;
  const FirmPlaces firm(instance);
  const LinkTable links(instance);
  for (const TimedLot& timed : timetable(instance, plan.lots)) {
    const Lot& lot = timed.lot;
    const Link& link = instance.links[links.find(lot.item, lot.machine)];
    std::vector<Entry>& row = page.rows.emplace_back(lot_entries(instance, firm, lot));
    row.emplace_back(static_cast<double>(timed.sequence));
    row.push_back(timed.previous_item ? Entry(instance.items[*timed.previous_item].name) : Entry());
    const double time =
        timed.changeover_time + timed.setup_time + link.unit_time[lot.period] * lot.quantity;
    const double cost =
        timed.changeover_cost + timed.setup_cost + link.unit_cost[lot.period] * lot.quantity;
    for (const double figure : {timed.changeover_time, timed.changeover_cost, timed.setup_time,
                                timed.setup_cost, timed.start, timed.end, time, cost}) {
      row.emplace_back(figure, Look::kAmount);
    }
  }
  return page;
}

Page costed_lots_page(const Instance& instance, const Plan& plan) {
  if (keeps_setups(instance)) return timetable_page(instance, plan);
  Page page = tables::blank_page(tables::kLots,
                                 {"item", "machine", "period", "quantity", "machine_time", "cost"});
  page.columns[4].holds_text = page.columns[5].holds_text = false;
  page.has_filter = true;
  page.rows = lots_page(instance, plan).rows;
  const LinkTable links(instance);
  auto row = page.rows.begin();
  for (const Lot& lot : in_shop_order(plan.lots)) {
    std::vector<Entry>& entries = *row++;
    const int k = links.find(lot.item, lot.machine);
    if (k == kNoLink) continue;
    const Link& link = instance.links[k];
    const int t = lot.period;
    entries.emplace_back(link.setup_time[t] + link.unit_time[t] * lot.quantity, Look::kAmount);
    entries.emplace_back(link.setup_cost[t] + link.unit_cost[t] * lot.quantity, Look::kAmount);
  }
  return page;
}

Page schedule_page(const Instance& instance, const Verdict& verdict,
                   const std::vector<LinkUse>& uses) {
  Page page = tables::blank_page(tables::kSchedule, {"machine", "item"}, instance.periods);
  page.is_grouped = true;
  const FirmPlaces firm(instance);
  for (const LinkUse& use : uses) {
    const Link& link = instance.links[use.link];
    std::vector<Entry> row = {instance.machines[link.machine].name, instance.items[link.item].name};
    for (int t = 0; t < instance.period_count(); ++t) {
      Look look = is_full(instance, verdict, link.machine, t) ? Look::kCrowded : Look::kAmount;
      if (firm.has(link.item, link.machine, t)) look = Look::kFirm;
      row.push_back(use.has_lot[t] ? Entry(use.made[t], look) : Entry());
    }
    page.rows.push_back(std::move(row));
  }
  return page;
}

Page stock_page(const Instance& instance, const Verdict& verdict) {
  Page page{.name = "stock",
            .columns = {{"item",
                         "Units in stock after each period. A backlog is a negative number, and is "
                         "shown as late.",
                         true},
                        {"at_start", "The initial stock."}}};
  add_period_columns(page, instance);
  for (int i = 0; i < instance.item_count(); ++i) {
    const Item& item = instance.items[i];
    std::vector<Entry> row = {item.name, {item.initial_stock, Look::kAmount}};
    const std::vector<double> positions = positions_of(instance, verdict, i);
    const std::vector<double> under = shortfalls_of(instance, verdict, i);
    for (int t = 0; t < instance.period_count(); ++t) {
      const Look look = !under.empty() && under[t] > 0 ? Look::kLow : Look::kAmount;
      row.emplace_back(positions[t], positions[t] < 0 ? Look::kLate : look);
    }
    page.rows.push_back(std::move(row));
  }
  return page;
}

// Of the time that one machine uses.
void add_setup_rows(Page& page, const Instance& instance, int machine,
                    std::span<const TimedLot> table) {
  // The whole horizon, and then each period.
  std::vector<SetupUse> uses(1 + instance.periods.size());
  for (int t = 0; t < instance.period_count(); ++t) {
    for (const TimedLot& timed : lots_of_period(table, machine, t)) {
      uses.front().add(timed);
      uses[1 + t].add(timed);
    }
  }
  const auto add = [&](const char* figure, double SetupUse::*time) {
    std::vector<Entry> row = {instance.machines[machine].name, figure};
    for (const SetupUse& use : uses) row.emplace_back(use.*time, Look::kAmount);
    page.rows.push_back(std::move(row));
  };
  add("setup time", &SetupUse::setup_time);
  if (!instance.changeovers.empty()) add("changeover time", &SetupUse::changeover_time);
}

Page load_page(const Instance& instance, const Verdict& verdict, std::span<const TimedLot> table) {
  Page page{.name = "load",
            .columns = {{.heading = "machine", .holds_text = true},
                        {"figure", "Time is used for setups and for production.", true},
                        {"overall", "Over all periods."}},
            .frozen_columns = 2,
            .is_grouped = true};
  add_period_columns(page, instance);
  for (const MachineUse& use : machine_uses(instance, verdict)) {
    const Machine& machine = instance.machines[use.machine];
    std::vector<Entry> load = {machine.name, "load", {use.share(), Look::kShare}};
    std::vector<Entry> used = {machine.name, "time used", {use.used, Look::kAmount}};
    std::vector<Entry> capacity = {machine.name, "capacity", {use.available, Look::kAmount}};
    for (int t = 0; t < instance.period_count(); ++t) {
      const double time = verdict.load[use.machine][t];
      const Look look = is_full(instance, verdict, use.machine, t) ? Look::kFull : Look::kShare;
      load.push_back(machine.capacity[t] > 0 ? Entry(time / machine.capacity[t], look)
                                             : (machine.overtime[t] > 0 ? "overtime" : "closed"));
      used.emplace_back(time, Look::kAmount);
      capacity.emplace_back(machine.capacity[t], Look::kAmount);
    }
    page.rows.insert(page.rows.end(), {load, used, capacity});
    if (!table.empty()) add_setup_rows(page, instance, use.machine, table);
    if (use.overtime_allowed == 0) continue;
    std::vector<Entry> over = {machine.name, "overtime used", {use.overtime, Look::kAmount}};
    std::vector<Entry> allowed = {
        machine.name, "overtime allowed", {use.overtime_allowed, Look::kAmount}};
    for (int t = 0; t < instance.period_count(); ++t) {
      over.emplace_back(overtime_in(instance, verdict, use.machine, t), Look::kAmount);
      allowed.emplace_back(machine.overtime[t], Look::kAmount);
    }
    page.rows.insert(page.rows.end(), {over, allowed});
  }
  return page;
}

Page why_page(const Instance& instance, const std::vector<Explanation>& explanations) {
  Page page{.name = "why",
            .columns = {{"item", "The late items, the dearest first, and those with no lot.", true},
                        {.heading = "cause", .holds_text = true},
                        {.heading = "explanation", .holds_text = true}}};
  for (const Explanation& why : explanations) {
    page.rows.push_back({why.item ? instance.items[*why.item].name : "",
                         std::string(to_string(why.cause)),
                         {why.sentence, Look::kProse}});
  }
  return page;
}

}  // namespace

void add_period_columns(Page& page, const Instance& instance) {
  for (const std::string& label : instance.periods) page.columns.push_back({label});
}

Page lots_page(const Instance& instance, const Plan& plan) {
  if (keeps_setups(instance)) return timetable_page(instance, plan);
  const FirmPlaces firm(instance);
  Page page = tables::blank_page(tables::kLots, {"item", "machine", "period", "quantity"});
  for (const Lot& lot : in_shop_order(plan.lots))
    page.rows.push_back(lot_entries(instance, firm, lot));
  return page;
}

std::vector<Page> plan_pages(const Instance& instance, const Plan& plan) {
  const Verdict verdict = check(instance, plan.lots);
  const std::vector<Explanation> explanations = explain(instance, plan);
  std::vector<Page> pages = {summary_page(instance, plan, verdict, explanations)};
  if (!plan.is_valid()) {
    pages.push_back(lots_page(instance, plan));
    return pages;
  }
  const std::vector<LinkUse> uses = link_uses(instance, plan.lots);
  pages.push_back(links_to_buy_page(instance, plan, uses));
  pages.push_back(costed_lots_page(instance, plan));
  pages.push_back(schedule_page(instance, verdict, uses));
  pages.push_back(stock_page(instance, verdict));
  pages.push_back(load_page(instance, verdict, timetable_if_ordered(instance, plan.lots)));
  for (const auto make : {stock_limits_page, lost_sales_page}) {
    if (Page page = make(instance, verdict); !page.rows.empty()) pages.push_back(std::move(page));
  }
  if (plan.start)
    pages.push_back(changes_page(instance, changes_between(instance, *plan.start, plan.lots)));
  if (!explanations.empty()) pages.push_back(why_page(instance, explanations));
  return pages;
}

}  // namespace flexlot
