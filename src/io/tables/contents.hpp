#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/sheets/book.hpp"
#include "io/tables/table.hpp"

namespace flexlot::tables {

/// Whether a sheet or file of this name is that table. "Items" is, and so are "1. Items" and
/// "plant - items", as spreadsheets name the CSV files that they export.
bool is_name_of(const std::string& name, const TableSpec& spec);

/// Finds the tables among a book's sheets.
class Contents {
 public:
  Contents(const sheets::Book& book, Findings& findings)
      : book_(book), findings_(findings), is_taken_(book.entries.size()) {}

  /// Nothing if there is no such sheet or it is empty, and after a fault.
  std::optional<sheets::Sheet> optional(const TableSpec& spec);
  /// These give nothing after a fault.
  std::optional<sheets::Sheet> required(const TableSpec& spec);
  std::optional<sheets::Sheet> read(const sheets::BookEntry& entry, const TableSpec& spec);

  /// Takes the sheet as that table. Null if there is no sheet, and after a fault.
  std::unique_ptr<Table> open(std::optional<sheets::Sheet> sheet, const TableSpec& spec,
                              const Clues& clues = {});

  /// The sheet that has the table's name, or null. No sheet is found twice.
  const sheets::BookEntry* find(const TableSpec& spec);

  /// Offers each sheet that is left. `takes` says whether it was read.
  template <typename Takes>
  void offer_the_rest(Takes takes) {
    for (std::size_t k = 0; k < book_.entries.size(); ++k) {
      if (!is_taken_[k] && takes(book_.entries[k])) is_taken_[k] = true;
    }
  }

  Findings& findings() const { return findings_; }
  /// Warns of the sheets that were not asked for.
  void report_the_rest();

 private:
  const sheets::Book& book_;
  Findings& findings_;
  std::vector<bool> is_taken_;
};

}  // namespace flexlot::tables
