#include "io/sheets/csv_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <tuple>

#include "flexlot/error.hpp"
#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::string_view kSeparators = "\t;,|";
constexpr std::size_t kSampleBytes = 1U << 16U;
constexpr int kSampleRows = 50;

// Takes off what protects text from a spreadsheet: an apostrophe, or a formula such as ="007".
std::string_view unguarded(std::string_view field) {
  if (field.size() > 3 && field.starts_with("=\"") && field.find('"', 2) == field.size() - 1) {
    return field.substr(2, field.size() - 3);
  }
  if (!field.starts_with('\'')) return field;
  const std::size_t first = field.find_first_not_of(" \t\r\n", 1);
  const bool is_guard =
      first != std::string_view::npos && field.find_first_of("=+-@'0123456789", first) == first;
  return field.substr(is_guard ? 1 : 0);
}

// Quotes are undone in place, so that the cells can point into the text.
class CsvSplitter {
 public:
  CsvSplitter(std::string& text, Sheet& sheet)
      : at_(text.data()), end_(at_ + text.size()), separator_(sheet.separator()), sheet_(sheet) {}

  void split() {
    while (at_ < end_) {
      const int number = line_;
      int column = 0;
      do {
        const std::string_view field = unguarded(next_field(column));
        if (!field.empty()) add(column, field);
        ++column;
      } while (take(separator_));
      take('\r');
      take('\n');
      ++line_;
      sheet_.end_row(number, column);
    }
  }

 private:
  bool take(char byte) {
    const bool is_there = at_ < end_ && *at_ == byte;
    at_ += is_there ? 1 : 0;
    return is_there;
  }

  bool is_in_field() const {
    return at_ < end_ && *at_ != separator_ && *at_ != '\n' && *at_ != '\r';
  }

  std::string_view next_field(int column) {
    char* const begin = at_;
    while (at_ < end_ && *at_ == ' ') ++at_;
    if (!take('"')) {
      while (is_in_field()) ++at_;
      return {begin, at_};
    }
    char* out = copy_quoted(begin, column);
    while (is_in_field()) *out++ = *at_++;
    return {begin, out};
  }

  char* copy_quoted(char* out, int column) {
    const int opened = line_;
    while (at_ < end_) {
      if (take('"') && (at_ == end_ || *at_ != '"')) return out;
      const bool ends_line = *at_ == '\n' || (*at_ == '\r' && (at_ + 1 == end_ || at_[1] != '\n'));
      line_ += ends_line ? 1 : 0;
      *out++ = *at_++;
    }
    throw InputError(
        fmt::format("{}, cell {}: this quotation mark is never closed. Remove it, or save the file "
                    "again if it was cut short.",
                    sheet_.place(), cell_address(column, opened)));
  }

  void add(int column, std::string_view field) {
    if (column >= kMaxColumns) {
      throw InputError(fmt::format(
          "{}, line {}: it has more than {} columns. Put each row on a line of its own.",
          sheet_.place(), line_, number_text(kMaxColumns)));
    }
    sheet_.add(Cell::of_text(column, field));
  }

  char* at_;
  char* end_;
  char separator_;
  Sheet& sheet_;
  int line_ = 1;
};

// Blanks the line that it reads, so that the others keep their numbers.
std::optional<char> take_declared_separator(std::string& text) {
  const std::size_t start = text.starts_with('"') ? 1 : 0;
  const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
  if (end < start + 5 || lower_case(text.substr(start, 4)) != "sep=") return std::nullopt;
  const char separator = text[start + 4];
  if (kSeparators.find(separator) == std::string_view::npos) return std::nullopt;
  text.erase(0, end);
  return separator;
}

// The most headings in one row; then the most rows that it splits at all.
std::pair<int, int> merit_of(char separator, std::string sample, const HeadingTest& is_heading) {
  Sheet sheet("", nullptr, separator);
  try {
    CsvSplitter(sample, sheet).split();
  } catch (const InputError&) {
    // The sample may end inside quotes, and the rows before them still count.
  }
  std::pair<int, int> merit;
  for (int k = 0; k < std::min(sheet.row_count(), kSampleRows); ++k) {
    const Row row = sheet.row(k);
    if (row.width < 2) continue;
    const auto headings =
        std::ranges::count_if(row.cells, [&](const Cell& cell) { return is_heading(cell.text()); });
    merit = {std::max(merit.first, static_cast<int>(headings)), merit.second + 1};
  }
  return merit;
}

char likeliest_separator(const std::string& text, const HeadingTest& is_heading) {
  char best = ',';
  std::pair<int, int> most;
  for (const char separator : kSeparators) {
    const auto merit = merit_of(separator, text.substr(0, kSampleBytes), is_heading);
    if (merit > most) std::tie(best, most) = std::pair(separator, merit);
  }
  return best;
}

}  // namespace

Sheet parse_csv(std::string text, const std::string& place, const HeadingTest& is_heading) {
  const auto store = std::make_shared<TextStore>();
  std::string& kept = store->adopt(std::move(text));
  const std::optional<char> declared = take_declared_separator(kept);
  Sheet sheet(place, store, declared ? *declared : likeliest_separator(kept, is_heading));
  sheet.reserve(kept.size() / 2 + 1);
  CsvSplitter(kept, sheet).split();
  return sheet;
}

}  // namespace flexlot::sheets
