#include "report/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/text.hpp"

namespace flexlot {
namespace {

// The columns that text takes on a terminal, as fmt counts them when it pads.
std::size_t width_of(const std::string& text) {
  const std::size_t padded = 2 * text.size();
  return padded - (fmt::formatted_size("{:<{}}", text, padded) - text.size());
}

}  // namespace

std::string TextTable::text(std::size_t most_rows) const {
  std::vector<std::vector<std::string>> shown(
      rows_.begin(),
      rows_.begin() + std::min(std::ssize(rows_), static_cast<std::ptrdiff_t>(most_rows)));
  std::vector<std::size_t> widths(alignment_.size(), 1);
  for (std::vector<std::string>& row : shown) {
    for (std::size_t c = 0; c < row.size(); ++c) {
      row[c] = printable(row[c]);
      if (!row[c].empty()) widths[c] = std::max(widths[c], width_of(row[c]));
    }
  }
  std::string text;
  for (const std::vector<std::string>& row : shown) {
    for (std::size_t c = 0; c < row.size(); ++c) {
      text += alignment_[c] == 'l' ? fmt::format("  {:<{}}", row[c], widths[c])
                                   : fmt::format("  {:>{}}", row[c], widths[c]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  if (rows_.size() > most_rows) text += fmt::format("  and {} more\n", rows_.size() - most_rows);
  return text;
}

}  // namespace flexlot
