#include "io/tables/open_orders.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexlot::tables {
namespace {

// Whether a text passes the test, in the row that has the most headings of lots.
template <typename Test>
bool has_heading(const sheets::Sheet& sheet, Test test) {
  Row headings;
  int most = 0;
  for (int k = 0; k < std::min(sheet.row_count(), kMostTitleRows); ++k) {
    const int count = match_columns(sheet.row(k), kFirmLots).count();
    if (count > most) std::tie(headings, most) = std::pair(sheet.row(k), count);
  }
  return std::ranges::any_of(headings.cells, test, &Cell::text);
}

}  // namespace

void place_open_orders(Contents& contents, const sheets::Sheet& demand,
                       std::optional<sheets::Sheet>& firm_lots,
                       std::optional<sheets::Sheet>& receipts) {
  const sheets::BookEntry* const entry = contents.find({"open_orders", "open order"});
  std::optional<sheets::Sheet> orders =
      entry == nullptr ? std::nullopt : contents.read(*entry, kFirmLots);
  if (!orders || orders->row_count() == 0) return;
  Findings& findings = contents.findings();
  const bool has_machines = has_heading(*orders, [](std::string_view text) {
    return is_heading(text, kFirmLots["machine"]) && !is_heading(text, kFirmLots["item"]);
  });
  const bool has_customers = has_heading(
      *orders, [](std::string_view text) { return has_term(sheets::terms_of(text), "customer"); });
  std::optional<sheets::Sheet>& table = has_machines ? firm_lots : receipts;
  if (has_customers || (table && table->row_count() > 1)) {
    return findings.fault(
        entry->place,
        fmt::format("beside {}, it is unclear what these orders add. Work customers' orders into "
                    "the demand, and keep the plant's own in one table firm_lots and those from "
                    "suppliers in one table receipts. To leave this one out, rename it.",
                    has_customers ? demand.place() : table->place()));
  }
  table = std::move(orders);
  findings.assumptions().add(
      Weight::kDoubt, entry->place,
      fmt::format("the orders are taken as {}, and not as demand.",
                  has_machines ? "firm lots" : "receipts, which arrive anyway"));
}

}  // namespace flexlot::tables
