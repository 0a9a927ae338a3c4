#include "io/csv_writer.hpp"

#include <fmt/format.h>

namespace flexlot {

std::string csv_text(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  // A text's own apostrophe gets another, so that a reader can always take one away.
  const bool needs_guard =
      first != std::string_view::npos && text.find_first_of("=+-@'", first) == first;
  std::string cell = needs_guard ? "'" : "";
  for (const char byte : text) cell.append(byte == '"' ? 2 : 1, byte);
  return cell.find_first_of(",;\t\"\r\n") == std::string::npos ? cell : '"' + cell + '"';
}

std::string csv_number(std::optional<double> number) {
  return number ? fmt::format("{}", *number) : "";
}

std::string csv_row(const std::vector<std::string>& cells) {
  return fmt::format("{}\r\n", fmt::join(cells, ","));
}

}  // namespace flexlot
