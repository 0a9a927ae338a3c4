// A sheet to be written: a row of headings, and rows of values that say how they should look.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace flexlot::sheets {

/// In a workbook. Those that mark a cell do so in words or signs, and not by colour alone.
enum class Look : std::uint8_t {
  kPlain,    ///< A number with all its digits, or text.
  kAmount,   ///< With thousands separators, and few decimals.
  kShare,    ///< A whole percentage.
  kFine,     ///< A percentage with two decimals.
  kLate,     ///< A negative amount, marked as late.
  kFull,     ///< A share, marked as full.
  kCrowded,  ///< An amount that is made on a full machine, marked with an asterisk.
  kFirm,     ///< The amount of a firm lot, marked as firm.
  kLow,      ///< A stock under its safety stock, marked as low.
  kTitle,    ///< Bold.
  kProse,    ///< Text that wraps.
};

/// A number, a text, or blank.
struct Entry {
  Entry() = default;
  Entry(std::string words, Look how = Look::kPlain) : text(std::move(words)), look(how) {}
  Entry(const char* words, Look how = Look::kPlain) : text(words), look(how) {}
  Entry(double value, Look how = Look::kPlain) : number(value), look(how) {}
  Entry(std::optional<double> value, Look how = Look::kPlain) : number(value), look(how) {}

  std::optional<double> number;
  std::string text;
  Look look = Look::kPlain;
};

struct PageColumn {
  std::string heading;
  /// Shown when the pointer rests on the heading.
  std::string note;
  /// Whatever is typed into it stays text, such as 007.
  bool holds_text = false;
  /// Typing anything but a number from 0 up is refused.
  bool holds_numbers = false;
  /// For a drop-down: the choices, or the page whose first column lists them.
  std::vector<std::string> choices;
  std::string choices_page;
};

struct Page {
  std::string name;
  std::vector<PageColumn> columns;
  std::vector<std::vector<Entry>> rows;
  /// How many stay in view on the left, as the headings do on top.
  int frozen_columns = 1;
  bool has_filter = false;
  /// A rule is drawn wherever the first column changes.
  bool is_grouped = false;
  /// Unless 0, a chart below the rows plots this column against the first.
  int charted_column = 0;
};

/// The bytes of a workbook. Numbers keep every digit, and text is never taken for a formula.
/// Throws InputError if the pages pass what a workbook can hold.
std::string to_xlsx(const std::vector<Page>& pages);

/// UTF-8, with a byte-order mark only if Excel needs one. Throws InputError for a NUL in a text.
std::string to_csv(const Page& page);

}  // namespace flexlot::sheets
