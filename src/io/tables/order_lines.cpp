#include "io/tables/order_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr std::string_view kClosedWords =
    " cancelled canceled void deleted rejected closed complete completed done finished delivered "
    "shipped invoiced received "
    "storniert geloscht erledigt abgeschlossen geliefert annule annulee solde soldee livre livree "
    "cloture cloturee "
    "cancelado cancelada anulado anulada cerrado cerrada entregado entregada fechado entregue "
    "faturado "
    "annullato annullata chiuso chiusa evaso consegnato geannuleerd gesloten geleverd ";

}  // namespace

bool may_count_orders(std::string_view heading) {
  const sheets::Terms terms = sheets::terms_of(heading);
  const auto has_any = [&](std::string_view words) {
    return std::ranges::any_of(
        terms, [&](const sheets::Term& term) { return sheets::is_among(term.word, words); });
  };
  return (has_any(" quantity balance open ") || has_term(terms, sheets::TermKind::kGoods)) &&
         !has_any(" stock delivered value price cost amount minimum maximum lot last id ") &&
         !has_term(terms, sheets::TermKind::kCurrency);
}

void find_order_columns(Header& header, int quantity) {
  static const Phrases delivered("delivered, delivered quantity", Dimension{.goods = 1});
  static const Phrases status("status, order status, line status", std::nullopt);
  const auto column_with = [&](const Phrases& phrases) {
    const auto found = std::ranges::find_if(header.row.cells, [&](const Cell& heading) {
      const auto match = phrases.match(sheets::terms_of(heading.text()));
      return match && match->is_understood;
    });
    return found == header.row.cells.end() ? kAbsent : found->column();
  };
  header.status = column_with(status);
  const sheets::Terms own = sheets::terms_of(header.row.at(quantity).text());
  const bool is_open = has_term(own, "open") || has_term(own, "balance") || has_term(own, "due");
  if (quantity != kAbsent && !is_open) header.delivered = column_with(delivered);
}

void keep_open_orders(Table& table, Findings& findings) {
  const auto heading_of = [&](int column) { return quote(table.headings().at(column).text()); };
  if (const int delivered = table.header().delivered; delivered != kAbsent) {
    findings.assumptions().add(
        Weight::kConversion, table.place(),
        fmt::format("what is open is taken to be {} less {}.", heading_of(table.column("quantity")),
                    heading_of(delivered)));
  }
  const auto lacks_quantity = [&](const Row& row) {
    return row.at(table.column("quantity")).is_blank();
  };
  if (table.spec().lists_orders && !table.is_wide() &&
      std::ranges::any_of(table.rows(), lacks_quantity)) {
    findings.assumptions().add(Weight::kGuess, table.place(),
                               "a row without a quantity is no order, and is left out.");
  }
  const int status = table.header().status;
  if (status == kAbsent) return;
  std::set<std::string> words;
  std::vector<Row> open = table.rows();
  const std::size_t closed = std::erase_if(open, [&](const Row& row) {
    const bool is_closed =
        sheets::is_among(sheets::heading_key(row.at(status).text()), kClosedWords);
    if (is_closed) words.insert(quote(row.at(status).text()));
    return is_closed;
  });
  if (closed == 0) return table.leave_out(status, "closes no order", findings);
  table.keep_rows(std::move(open));
  findings.assumptions().add(
      Weight::kConversion, table.place(),
      fmt::format("{} row{} left out as no longer open: {} has {}.",
                  number_text(static_cast<double>(closed)), closed == 1 ? " is" : "s are",
                  heading_of(status), in_a_row({words.begin(), words.end()})));
}

}  // namespace flexlot::tables
