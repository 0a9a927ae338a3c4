// Data frames go through the workbook's reader, and so get its rules and its messages.
#include <fmt/format.h>

#include "binding.hpp"
#include "io/tables/table_formats.hpp"
#include "model/text.hpp"

namespace flexlot::python {
namespace {

using Value = std::variant<double, std::string>;
/// The headings, and then the rows. An empty text is a blank cell.
using Rows = std::vector<std::vector<Value>>;
using Tables = std::map<std::string, Rows>;

sheets::Sheet sheet_of(const std::string& place, const Rows& rows) {
  const auto texts = std::make_shared<sheets::TextStore>();
  sheets::Sheet sheet(place, texts);
  int number = 0;
  for (const std::vector<Value>& row : rows) {
    if (std::ssize(row) > sheets::kMaxColumns) {
      throw InputError(place + ": it has too many columns. Give it in long form.");
    }
    for (int column = 0; column < std::ssize(row); ++column) {
      if (const auto* value = std::get_if<double>(&row[column])) {
        sheet.add({column, sheets::Kind::kNumber, texts->copy(fmt::to_string(*value))});
      } else if (const auto& text = std::get<std::string>(row[column]); !text.empty()) {
        sheet.add(sheets::Cell::of_text(column, texts->copy(text)));
      }
    }
    sheet.end_row(++number);
  }
  return sheet;
}

// The tables must outlive the book.
sheets::Book book_of(const Tables& tables) {
  sheets::Book book{.is_workbook = true};
  for (const auto& table : tables) {
    const std::string place = "table " + quote(table.first);
    book.entries.push_back({table.first, place, [place, &table](const sheets::HeadingTest&) {
                              return sheet_of(place, table.second);
                            }});
  }
  return book;
}

Tables tables_of(const Instance& instance) {
  Tables tables;
  for (const sheets::Page& page : tables::instance_pages(instance)) {
    Rows& rows = tables[page.name];
    rows.emplace_back();
    for (const sheets::PageColumn& column : page.columns) rows.back().emplace_back(column.heading);
    for (const std::vector<sheets::Entry>& entries : page.rows) {
      rows.emplace_back();
      for (const sheets::Entry& entry : entries) {
        rows.back().push_back(entry.number ? Value(*entry.number) : Value(entry.text));
      }
      rows.back().resize(page.columns.size(), "");
    }
  }
  return tables;
}

}  // namespace

void bind_tables(nb::module_& module) {
  module.def("instance_tables", tables_of, WithoutGil());
  module.def(
      "instance_from_tables",
      [](const Tables& given, const std::optional<std::string>& period_length,
         const WarningHandler& warn) {
        return tables::read_instance_tables(book_of(given), warn, length_named(period_length));
      },
      nb::arg(), nb::arg().none(), nb::arg(), WithoutGil());
  module.def(
      "lots_from_tables",
      [](const Tables& given, const Instance& instance, const WarningHandler& warn, bool is_start) {
        return tables::read_plan_tables(book_of(given), instance, warn, is_start);
      },
      WithoutGil());
}

}  // namespace flexlot::python
