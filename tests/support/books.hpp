// Folders of CSV files, in memory.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/tables/table_formats.hpp"
#include "support/testing.hpp"

namespace flexlot::test {

/// By file name. An empty text leaves the file out.
using Files = std::map<std::string, std::string>;

inline sheets::Book book_of(const Files& files) {
  sheets::Book book;
  for (const auto& file : files) {
    if (file.second.empty()) continue;
    book.entries.push_back(
        sheets::csv_entry(file.first, [text = file.second] { return text; }, {}));
  }
  return book;
}

/// A clean plant of two items and two machines, with some of its files replaced.
class Folder {
 public:
  Folder(Files changes = {}) : files_(std::move(changes)) {
    files_.insert({{"items.csv", "item,holding_cost,backlog_cost\nCola,1.5,25\nLemon,2,\n"},
                   {"machines.csv", "machine,capacity\nLine 1,1200\nLine 2,160.5\n"},
                   {"links.csv", "item,machine,installed\nCola,Line 1,yes\nLemon,Line 2,no\n"},
                   {"demand.csv", "item,Jan,Feb,Mar\nCola,1290,130,0\nLemon,40.25,0,55\n"}});
  }

  Instance read() {
    warnings.clear();
    return tables::read_instance_tables(book_of(files_),
                                        [&](const std::string& text) { warnings.push_back(text); });
  }

  std::vector<std::string> faults() {
    try {
      read();
    } catch (const InputError& error) {
      return error.faults();
    }
    return {};
  }

  std::vector<std::string> warnings;

 private:
  Files files_;
};

inline Folder with(const std::string& table, const std::string& text) {
  return Files{{table + ".csv", text}};
}

/// Matches the faults if there is just one, and it has both texts.
inline auto only(const std::string& place, const std::string& words) {
  return ElementsAre(AllOf(HasSubstr(place), HasSubstr(words)));
}

}  // namespace flexlot::test
