// The sheets that only a plant with rules of stock has, or a plan with a start.
#include "report/plan_facts.hpp"
#include "report/plan_pages.hpp"
#include "report/rule_facts.hpp"

namespace flexlot {

using sheets::Entry;
using sheets::Look;
using sheets::Page;

Page stock_limits_page(const Instance& instance, const Verdict& verdict) {
  Page page{.name = "stock limits",
            .columns = {{"item", "Blank for the store, which all items share.", true},
                        {"figure", "After each period.", true}},
            .frozen_columns = 2,
            .is_grouped = true};
  add_period_columns(page, instance);
  const auto add = [&](const std::string& name, const char* figure, const auto& values) {
    std::vector<Entry>& row = page.rows.emplace_back(std::vector<Entry>{name, figure});
    for (int t = 0; t < instance.period_count(); ++t) row.emplace_back(values[t], Look::kAmount);
  };
  if (instance.storage) {
    add("", "space taken", verdict.space_taken);
    add("", "storage", verdict.space_limit);
  }
  for (int i = 0; i < instance.item_count(); ++i) {
    const Item& item = instance.items[i];
    const std::vector<double> under = shortfalls_of(instance, verdict, i);
    if (under.empty() && !item.max_stock) continue;
    std::vector<double> stock = positions_of(instance, verdict, i);
    for (double& units : stock) units = std::max(units, 0.0);
    add(item.name, "stock", stock);
    if (!under.empty()) {
      add(item.name, "safety stock", item.safety_stock);
      add(item.name, "shortfall", under);
    }
    if (item.max_stock) add(item.name, "maximum stock", *item.max_stock);
  }
  return page;
}

Page lost_sales_page(const Instance& instance, const Verdict& verdict) {
  Page page{.name = "lost sales",
            .columns = {{"item", "The dearest first.", true},
                        {"period",
                         "An item that may be late loses what is still late after the last.", true},
                        {"quantity"},
                        {"cost"}},
            .frozen_columns = 2,
            .has_filter = true};
  for (const Deficit& loss : lost_sales(instance, verdict)) {
    const Item& item = instance.items[loss.item];
    const std::vector<double> lost = losses_of(instance, verdict, loss.item);
    for (int t = 0; t < instance.period_count(); ++t) {
      if (lost[t] == 0) continue;
      page.rows.push_back({item.name,
                           instance.periods[t],
                           {lost[t], Look::kAmount},
                           {lost[t] * *item.lost_sale_cost, Look::kAmount}});
    }
  }
  return page;
}

Page changes_page(const Instance& instance, const Changes& changes) {
  Page page{
      .name = "changes",
      .columns = {{"change", "Against the start: links first, and then the earliest lots.", true},
                  {.heading = "item", .holds_text = true},
                  {.heading = "machine_before", .holds_text = true},
                  {.heading = "period_before", .holds_text = true},
                  {"quantity_before"},
                  {.heading = "machine", .holds_text = true},
                  {.heading = "period", .holds_text = true},
                  {"quantity"}},
      .frozen_columns = 2,
      .has_filter = true};
  const auto item = [&](int k) { return instance.items[instance.links[k].item].name; };
  const auto machine = [&](int k) { return instance.machines[instance.links[k].machine].name; };
  for (const int k : changes.links_added)
    page.rows.push_back({"link added", item(k), {}, {}, {}, machine(k)});
  for (const int k : changes.links_dropped)
    page.rows.push_back({"link dropped", item(k), machine(k)});
  for (const LotChange& change : changes.lots) {
    std::vector<Entry> row = {
        std::string(to_string(change.kind)),
        instance.items[(change.before ? change.before : change.after)->item].name};
    for (const std::optional<Lot>& lot : {change.before, change.after}) {
      if (lot) {
        row.insert(row.end(), {instance.machines[lot->machine].name,
                               instance.periods[lot->period],
                               {lot->quantity, Look::kAmount}});
      } else {
        row.resize(row.size() + 3);
      }
    }
    page.rows.push_back(std::move(row));
  }
  return page;
}

}  // namespace flexlot
