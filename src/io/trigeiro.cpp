#include "io/trigeiro.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "model/text.hpp"

#include "model/double_from_chars.hpp"

namespace flexlot {
namespace {

constexpr int kItemsPerBlock = 15;
constexpr double kPaperBacklogCost = 300;
constexpr std::string_view kBlanks = " \t";

// Hands out the file's rows of numbers, and knows the line that each came from.
class Rows {
 public:
  Rows(std::string_view text, const WarningHandler& on_warning)
      : rest_(text), on_warning_(on_warning) {}

  /// The next row, with at least `count` numbers.
  std::vector<double> at_least(int count, std::string_view what) {
    std::string_view line = next_line();
    if (line.empty()) {
      throw InputError(fmt::format(
          "line {}: the file ends before {}. It may be cut short: get a whole copy.", line_, what));
    }
    std::vector<double> row;
    while (!line.empty()) {
      const std::string_view word = line.substr(0, line.find_first_of(kBlanks));
      row.push_back(number(word, what));
      line = trimmed(line.substr(word.size()));
    }
    if (std::ssize(row) < count) {
      throw InputError(fmt::format("line {}: {} needs {} numbers, and has {}. Add what is missing.",
                                   line_, what, count, row.size()));
    }
    return row;
  }

  void cut_to(int count, std::vector<double>& row, std::string_view what) const {
    if (std::ssize(row) > count && on_warning_) {
      on_warning_(fmt::format("line {}: {} has {} numbers. Only the first {} are used.", line_,
                              what, row.size(), count));
    }
    row.resize(count);
  }

  std::vector<double> next(int count, std::string_view what) {
    std::vector<double> row = at_least(count, what);
    cut_to(count, row, what);
    return row;
  }

  /// A legend in words may follow the data, but more numbers mean that the counts are wrong.
  void require_end() {
    const std::string_view line = next_line();
    if (line.empty() || line.find_first_not_of("0123456789. \t") != std::string_view::npos) return;
    throw InputError(
        fmt::format("line {}: there are more rows than the counts on the first line "
                    "call for. Correct the counts, or remove the rows.",
                    line_));
  }

 private:
  static std::string_view trimmed(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(kBlanks), text.size()));
  }

  std::string_view next_line() {
    while (!rest_.empty()) {
      const std::string_view line = rest_.substr(0, rest_.find_first_of("\r\n"));
      rest_.remove_prefix(line.size());
      rest_.remove_prefix(std::min<std::size_t>(rest_.starts_with("\r\n") ? 2 : 1, rest_.size()));
      ++line_;
      if (!trimmed(line).empty()) return trimmed(line);
    }
    return {};
  }

  double number(std::string_view word, std::string_view what) const {
    double value = 0;
    const char* end = word.data() + word.size();
    const auto [stop, error] = double_from_chars(word.data(), end, value);
    if (error != std::errc() || stop != end) {
      throw InputError(
          fmt::format("line {}: {} is not a number. Give {}, with a point for "
                      "decimals and blanks between the numbers.",
                      line_, quote(word), what));
    }
    if (!is_allowed_number(value)) require_number(fmt::format("line {}", line_), value);
    return value;
  }

  std::string_view rest_;
  const WarningHandler& on_warning_;
  int line_ = 0;
};

// Published files wrap after 15 items; a file whose first row holds every item does not.
void read_demand(Rows& rows, Instance& instance) {
  const int items = instance.item_count();
  int width = kItemsPerBlock;
  for (int first = 0; first < items; first += width) {
    std::vector<std::vector<double>> block;
    for (const std::string& period : instance.periods) {
      const std::string what = fmt::format("the demand of period {}", period);
      std::vector<double> row = rows.at_least(std::min(width, items - first), what);
      if (first == 0 && block.empty() && std::ssize(row) == items) width = items;
      rows.cut_to(std::min(width, items - first), row, what);
      block.push_back(std::move(row));
    }
    for (int i = first; i < std::min(first + width, items); ++i) {
      std::vector<double> demand(block.size());
      for (std::size_t t = 0; t < block.size(); ++t) demand[t] = block[t][i - first];
      instance.items[i].demand = std::move(demand);
    }
  }
}

void adapt_to_parallel_machines(Instance& instance, double capacity) {
  const int count = instance.item_count();
  require_count("machines", count, kMaxMachines);
  require_link_periods(1.0 * count * count, instance.period_count());
  const std::vector<Link> originals = std::move(instance.links);
  instance.links.clear();
  instance.machines.clear();
  instance.budget = count;
  for (int i = 0; i < count; ++i) {
    instance.machines.push_back({fmt::format("M{}", i + 1), capacity});
    instance.items[i].backlog_cost = kPaperBacklogCost;
    for (int j = 0; j < count; ++j) {
      Link& link = instance.links.emplace_back(originals[i]);
      link.machine = j;
      link.installed = i == j;
    }
  }
}

}  // namespace

Instance parse_trigeiro(std::string_view text, const ReadOptions& options) {
  Rows rows(text, options.on_warning);
  const std::vector<double> counts = rows.next(2, "the numbers of items and periods");
  require_count("items", counts[0], kMaxItems);
  require_count("periods", counts[1], kMaxPeriods);
  rows.next(1, "the unused second row");

  Instance instance;
  instance.periods = numbered_periods(static_cast<int>(counts[1]));
  instance.machines.push_back({"M1", rows.next(1, "the capacity")[0]});
  for (int i = 0; i < static_cast<int>(counts[0]); ++i) {
    const std::vector<double> row = rows.next(4, fmt::format("the row of item {}", i + 1));
    instance.items.push_back({.name = fmt::format("I{}", i + 1), .holding_cost = row[1]});
    instance.links.push_back({.item = i,
                              .installed = true,
                              .unit_time = row[0],
                              .setup_time = row[2],
                              .setup_cost = row[3]});
  }
  read_demand(rows, instance);
  rows.require_end();
  if (options.parallel_capacity) adapt_to_parallel_machines(instance, *options.parallel_capacity);
  return instance;
}

}  // namespace flexlot
