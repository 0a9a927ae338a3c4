#include "io/sheets/xlsx_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "flexlot/error.hpp"
#include "io/file.hpp"
#include "io/sheets/marked_figures.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/period_spelling.hpp"
#include "io/sheets/words.hpp"
#include "io/sheets/xlsx_strings.hpp"
#include "io/sheets/xml_part.hpp"

namespace flexlot::sheets {
namespace {

constexpr int kLastRowNumber = 1 << 30;
constexpr double kMostDays = 1e6;
constexpr std::size_t kShortestCell = std::string_view("<c><v>1</v></c>").size();

struct Address {
  int column = -1;
  int row = 0;
};

Address address_of(std::string_view text) {
  Address address;
  while (!text.empty() && text[0] >= 'A' && text[0] <= 'Z' && address.column < kMaxColumns) {
    address.column = (address.column + 1) * 26 + (text[0] - 'A');
    text.remove_prefix(1);
  }
  std::from_chars(text.data(), text.data() + text.size(), address.row);
  return address;
}

class CellListener : public XmlListener {
 public:
  CellListener(Sheet& sheet, const CellContext& context) : sheet_(sheet), context_(context) {}

  void open(std::string_view element, const Attributes& attributes) override {
    is_in_value_ = element == "v";
    if (element == "c") {
      open_cell(attributes);
    } else if (element == "v") {
      has_value_ = true;
    } else if (element == "f") {
      has_formula_ = true;
    } else if (element == "row") {
      row_ = std::min(attributes.number("r", row_ + 1), kLastRowNumber);
      column_ = -1;
    } else if (element == "mergeCell") {
      merges_.push_back(range_of(attributes["ref"]));
    } else {
      inline_.open(element);
    }
  }

  void close(std::string_view element) override {
    is_in_value_ = false;
    inline_.close(element);
    if (element == "c") close_cell();
    if (element == "row") sheet_.end_row(row_);
  }

  void text(std::string_view piece) override {
    if (is_in_value_) value_ += piece;
    inline_.text(piece);
  }

  std::vector<Range> merges() && { return std::move(merges_); }

 private:
  void open_cell(const Attributes& attributes) {
    const int column = address_of(attributes["r"]).column;
    column_ = column >= 0 ? column : column_ + 1;
    if (column_ >= kMaxColumns) fail("lies past the last column");
    type_ = attributes["t"];
    style_ = attributes.number("s", 0);
    value_.clear();
    has_value_ = has_formula_ = false;
  }

  void close_cell() {
    if (column_ < 0) return;
    std::string inline_text = inline_.take();
    // Programs that cannot work out a formula store 0 for it, and ask for a calculation.
    const bool is_worked_out = value_.empty()
                                   ? !inline_text.empty() || (has_value_ && type_ == "str")
                                   : !context_.awaits_calculation || value_ != "0";
    if (has_formula_ && !is_worked_out) return sheet_.add({column_, Kind::kUncalculated, ""});
    if (!inline_text.empty()) return add_text(keep(inline_text));
    if (value_.empty()) return;
    if (type_ == "s") return add_text(shared_string());
    if (type_ == "b") return add_text(value_ == "0" || value_ == "false" ? "FALSE" : "TRUE");
    if (type_ == "e") return sheet_.add({column_, Kind::kError, keep(value_)});
    if (type_ == "d") return add_date(stamp_of(value_));
    if (type_.empty() || type_ == "n") return add_number();
    add_text(keep(xlsx_unescaped(value_)));
  }

  std::string_view keep(std::string_view text) const { return context_.store->copy(text); }

  std::string_view shared_string() const {
    std::size_t index = context_.strings.size();
    std::from_chars(value_.data(), value_.data() + value_.size(), index);
    if (index >= context_.strings.size()) fail("refers to a text that is not there");
    return context_.strings[index];
  }

  void add_text(std::string_view text) {
    // A small workbook can show one long shared text in every cell.
    text_bytes_ += text.size();
    if (text_bytes_ > kMaxFileBytes) {
      throw InputError(fmt::format("{}: its text is past the limit of 256 MiB. Use shorter names.",
                                   sheet_.place()));
    }
    if (!text.empty()) sheet_.add(Cell::of_text(column_, text));
  }

  void add_date(const Stamp& stamp) {
    if (stamp.unit != Stamp::Unit::kDay || stamp.year == 0) return add_text(keep(value_));
    sheet_.add({column_, Kind::kDate, keep(stamp.iso_date())});
  }

  void add_number() {
    const bool has_style = style_ < std::ssize(context_.displays);
    const Display display = has_style ? context_.displays[style_] : Display();
    const std::optional<double> number = plain_number(value_);
    if (!number) return add_text(keep(value_));
    if (display.kind == Kind::kDate) {
      return add_date(stamp_of_serial(*number, context_.counts_from_1904));
    }
    // A clock shows no whole days, so 8 in such a cell is no duration that its author saw.
    if (display.kind == Kind::kTime && *number >= 0 &&
        *number < (display.is_elapsed ? kMostDays : 1))
      value_ = clock_text(*number, display.shows_seconds);
    if (display.is_percent) return add_text(keep(fmt::format("{:.15g}%", 100 * *number)));
    if (std::ssize(value_) < display.least_digits && is_all_digits(value_)) {
      value_.insert(0, display.least_digits - value_.size(), '0');
    }
    sheet_.add({column_, display.kind, keep(value_)});
  }

  [[noreturn]] void fail(std::string_view fault) const {
    fail_as_damaged(
        fmt::format("{}, cell {} {}", sheet_.place(), cell_address(column_, row_), fault));
  }

  Sheet& sheet_;
  const CellContext& context_;
  int row_ = 0;
  int column_ = -1;
  std::string type_;
  int style_ = 0;
  std::string value_;
  RichText inline_;
  bool is_in_value_ = false;
  bool has_value_ = false;
  bool has_formula_ = false;
  std::size_t text_bytes_ = 0;
  std::vector<Range> merges_;
};

}  // namespace

Range range_of(std::string_view text) {
  const Address first = address_of(text);
  const Address last = address_of(text.substr(text.find(':') + 1));
  const auto row = [](const Address& address) {
    return std::clamp(address.row, 0, kLastRowNumber);
  };
  return {first.column, last.column, row(first), row(last)};
}

Sheet read_cells(const ZipArchive& archive, const std::string& part, const std::string& place,
                 const CellContext& context) {
  Sheet sheet(place, context.store);
  sheet.reserve(archive.size_of(part).value_or(0) / kShortestCell);
  CellListener listener(sheet, context);
  read_xml(archive, part, listener);
  sheet.merge(std::move(listener).merges());
  return sheet;
}

}  // namespace flexlot::sheets
