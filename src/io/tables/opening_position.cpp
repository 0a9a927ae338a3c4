// What an item has, or owes, before the first period.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/tables/defaults.hpp"
#include "io/tables/plant_draft.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

class PositionReader {
 public:
  explicit PositionReader(PlantDraft& draft)
      : draft_(draft),
        findings_(draft.reader.findings()),
        stock_(draft.items.size()),
        arrears_(draft.items.size()) {}

  void read(const Table& table) {
    const int stock = table.column("initial_stock");
    const int arrears = table.column(kPastDue);
    if (stock == kAbsent && arrears == kAbsent) return;
    const int names = table.column("item");
    const bool is_items = &table.spec() == &kItems;
    for (const Row& row : is_items ? draft_.item_rows : table.rows()) {
      const int i = draft_.items.find(row.at(names));
      if (i == kAbsent) continue;
      take(stock_[i], draft_.reader.signed_number(table, row, stock), table, row, stock);
      take(arrears_[i], draft_.reader.number(table, row, arrears), table, row, arrears);
    }
    const auto state = [&](int column, std::string_view meaning) {
      if (column == kAbsent) return;
      findings_.assumptions().add(
          Weight::kConversion, table.place(),
          fmt::format("the column {} is {}.", quote(table.headings().at(column).text()), meaning));
    };
    if (!is_items) state(stock, "the initial_stock");
    state(arrears, "due in the first period");
  }

  void apply() {
    std::vector<std::string> short_items;
    const Table* table = nullptr;
    for (int i = 0; i < draft_.items.size(); ++i) {
      Item& item = draft_.instance.items[i];
      item.initial_stock = std::max(stock_[i].value, 0.0);
      const double owed = arrears_[i].value + std::max(-stock_[i].value, 0.0);
      if (owed > 0 && !draft_.instance.periods.empty())
        item.demand.set(0, draft_.instance.period_count(), item.demand[0] + owed);
      if (stock_[i].value >= 0) continue;
      short_items.push_back(quote(item.name));
      table = stock_[i].table;
    }
    if (table == nullptr) return;
    findings_.assumptions().add(
        Weight::kConversion, table->place(),
        fmt::format("the negative opening stock of {} is added to the first period's demand.",
                    in_a_row(short_items)));
  }

 private:
  struct Given {
    double value = 0;
    const Table* table = nullptr;
  };

  void take(Given& given, std::optional<double> value, const Table& table, const Row& row,
            int column) {
    if (!value || *value == 0) return;
    if (std::abs(*value) > kMaxNumber) {
      findings_.attempt("", [&] { require_number(table.place(row, column), std::abs(*value)); });
    } else if (given.table != nullptr && given.value != *value) {
      findings_.fault(
          table.place(row, column),
          fmt::format("this is {}, but {} has {} for the same. Keep one of the two.",
                      number_text(*value), given.table->place(), number_text(given.value)));
    }
    given = {*value, &table};
  }

  PlantDraft& draft_;
  Findings& findings_;
  std::vector<Given> stock_;
  std::vector<Given> arrears_;
};

}  // namespace

void read_opening_position(PlantDraft& draft, const Table& items, const Table* demand) {
  PositionReader reader(draft);
  reader.read(items);
  if (demand != nullptr) reader.read(*demand);
  reader.apply();
  const bool is_beside_demand = demand != nullptr && demand->column("initial_stock") != kAbsent;
  if (is_beside_demand) return;
  const auto is_blank = [&](const Row& row) {
    return row.at(items.column("initial_stock")).is_blank();
  };
  state_default(items, field_named<Item>("initial_stock"),
                std::ranges::count_if(draft.item_rows, is_blank), draft.reader.findings());
}

}  // namespace flexlot::tables
