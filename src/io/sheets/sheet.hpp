// The cells of one worksheet or CSV file. Only those that hold something are kept, so a sheet costs
// what it contains and not what it spans.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace flexlot::sheets {

inline constexpr int kMaxColumns = 16'384;
/// Room for the largest instance's demand, a period to a row.
inline constexpr std::size_t kMaxCells = 41'000'000;

enum class Kind : std::uint8_t {
  kBlank,  ///< Nothing, or only spaces.
  kText,
  kNumber,        ///< Stored as one, so its text has a decimal point in every locale.
  kDate,          ///< Its text is "2027-01-31" or "2027-01-31 06:00".
  kTime,          ///< A number that is shown as a time. Its text is "7:30" or "0:06:00".
  kError,         ///< Such as #REF!
  kUncalculated,  ///< A formula that was saved without its value.
};

class Cell {
 public:
  Cell() = default;
  /// The text must outlive the cell.
  Cell(int column, Kind kind, std::string_view text)
      : text_(text.data()),
        size_(static_cast<std::uint32_t>(text.size())),
        column_(static_cast<std::uint16_t>(column)),
        kind_(kind) {}

  /// Tells blanks and errors from other text.
  static Cell of_text(int column, std::string_view text);

  /// From 0.
  int column() const { return column_; }
  Kind kind() const { return kind_; }
  std::string_view text() const { return {text_, size_}; }
  bool is_blank() const { return kind_ == Kind::kBlank; }

 private:
  const char* text_ = "";
  std::uint32_t size_ = 0;
  std::uint16_t column_ = 0;
  Kind kind_ = Kind::kBlank;
};

struct Row {
  /// As the user sees it, from 1.
  int number = 0;
  /// In a CSV file, how many fields it has, blank ones included.
  int width = 0;
  /// From left to right.
  std::span<const Cell> cells;

  /// A blank cell if there is none, as in column -1.
  Cell at(int column) const;
};

/// Owns the text that cells point into.
class TextStore {
 public:
  std::string_view copy(std::string_view text);
  std::string& adopt(std::string text) { return adopted_.emplace_back(std::move(text)); }

 private:
  std::deque<std::string> adopted_;
  std::deque<std::string> blocks_;
};

/// A block of cells. Columns count from 0, and rows as the user sees them.
struct Range {
  int first_column = 0;
  int last_column = 0;
  int first_row = 0;
  int last_row = 0;
};

class Sheet {
 public:
  /// `place` is how messages name it: `sheet "demand"` or `demand.csv`.
  Sheet(std::string place, std::shared_ptr<const TextStore> text, char separator = 0)
      : place_(std::move(place)), text_(std::move(text)), separator_(separator) {}

  const std::string& place() const { return place_; }
  /// Of a CSV file; 0 in a workbook.
  char separator() const { return separator_; }
  /// Counts only the rows that hold something.
  int row_count() const { return static_cast<int>(rows_.size()); }
  Row row(int index) const;

  void reserve(std::size_t cells);
  /// These throw InputError past kMaxCells.
  void add(Cell cell);
  /// The cells that were added since the last call make a row.
  void end_row(int number, int width = 0);
  /// Repeats each range's value down its first column, which is how a person reads it.
  void merge(std::vector<Range> ranges);
  const std::vector<Range>& merges() const { return merges_; }

  /// Takes out the last row of each range, which is an Excel table with a totals row.
  void drop_totals(std::span<const Range> ranges);
  /// Their numbers.
  const std::vector<int>& totals_rows() const { return totals_rows_; }

  /// The rows from index `first` to before `end`, under their own numbers.
  Sheet part(int first, int end) const;

  /// The rows from this index on, as columns. Throws InputError if they are too many.
  Sheet transposed(int first_row) const;
  /// Of a transposed sheet: the texts that stood above its first row.
  const std::vector<std::string_view>& titles() const { return titles_; }
  bool is_transposed() const { return is_transposed_; }
  /// As the user sees them, even if it is transposed: "C7", "row 7" and "column C".
  std::string address(int column, int row_number) const;
  std::string row_name(int row_number) const;
  std::string column_name(int column) const;

 private:
  struct RowEnd {
    int number;
    int width;
    std::uint32_t end;
  };

  void require_room(std::size_t more) const;

  std::string place_;
  std::shared_ptr<const TextStore> text_;
  char separator_;
  std::vector<Cell> cells_;
  std::deque<RowEnd> rows_;
  std::vector<Range> merges_;
  std::vector<int> totals_rows_;
  std::vector<std::string_view> titles_;
  bool is_transposed_ = false;
};

/// "A" for column 0.
std::string column_letters(int column);

/// "C7".
std::string cell_address(int column, int row_number);

}  // namespace flexlot::sheets
