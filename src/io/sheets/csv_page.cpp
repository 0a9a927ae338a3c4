#include <fmt/format.h>

#include <algorithm>

#include "flexlot/error.hpp"
#include "io/csv_writer.hpp"
#include "io/sheets/page.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

std::string csv_field(const Entry& entry) {
  if (entry.number) return csv_number(entry.number);
  if (entry.text.find('\0') == std::string::npos) return csv_text(entry.text);
  throw InputError(fmt::format("a CSV file cannot hold the NUL in {}. Rename it, or write .xlsx.",
                               quote(entry.text)));
}

}  // namespace

std::string to_csv(const Page& page) {
  std::vector<std::string> fields;
  for (const PageColumn& column : page.columns) fields.push_back(csv_field(column.heading));
  std::string text = csv_row(fields);
  for (const std::vector<Entry>& row : page.rows) {
    fields.assign(page.columns.size(), "");
    std::ranges::transform(row, fields.begin(), csv_field);
    text += csv_row(fields);
  }
  const auto is_wide = [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; };
  return std::ranges::any_of(text, is_wide) ? "\xEF\xBB\xBF" + text : text;
}

}  // namespace flexlot::sheets
