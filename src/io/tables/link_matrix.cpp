#include "io/tables/link_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/marked_figures.hpp"
#include "io/sheets/words.hpp"
#include "io/tables/availability.hpp"
#include "io/tables/overrides.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

std::size_t index_of_link_field(std::string_view name) {
  return &field_named<Link>(name) - fields_of<Link>().data();
}

bool is_mark(const Cell& cell) {
  return cell.kind() == sheets::Kind::kText && !sheets::spelled_number(cell.text()).is_number() &&
         spelled_yes_no(cell.text()).value_or(false);
}

bool is_tick(const Cell& cell) {
  return sheets::is_among(sheets::folded(cell.text()), " ✓ ✔ ✔\uFE0F ☑ ✅ √ ");
}

// Beside ticks, a cross says no.
bool is_cross(const Cell& cell) {
  return sheets::is_among(sheets::folded(cell.text()), " x × ✗ ✘ ✕ ✖ ❌ ☒ ");
}

class MatrixReader {
 public:
  MatrixReader(PlantDraft& draft, const Table& table)
      : draft_(draft), reader_(draft.reader), table_(table) {}

  std::vector<LinkRule> read() && {
    for (const Cell& heading : table_.headings().cells) {
      if (table_.spec_at(heading.column()) == nullptr && !heading.is_blank()) take_heading(heading);
    }
    for (const Row& row : table_.rows()) {
      for (const Target& target : targets_)
        has_ticks_ = has_ticks_ || is_tick(row.at(target.column));
    }
    const std::vector<int> fields = link_columns_of(table_);
    Repeats repeats(table_, reader_.findings());
    const Availability availability(draft_, table_);
    for (const Row& row : table_.rows()) {
      LinkRule rule{.table = &table_, .row = row, .period = kNoPeriodGiven};
      rule.item = draft_.items.require(reader_, table_, row, table_.column("item"));
      if (rule.item == kAbsent || !repeats.is_first(row, rule.item, rule.period)) continue;
      read_link_values(reader_, fields, rule);
      rule.available_from = availability.of(row);
      for (const Target& target : targets_) take_cell(rule, target);
    }
    state_reading();
    return std::move(rules_);
  }

 private:
  struct Target {
    int column;
    LinkRule::Reach reach;
    int index;
  };

  void take_heading(const Cell& heading) {
    const int column = heading.column();
    const int machine = draft_.machines.find(heading);
    const Target target =
        machine != kAbsent ? Target{column, LinkRule::Reach::kOne, machine}
                           : Target{column, LinkRule::Reach::kGroup, draft_.groups.find(heading)};
    const auto is_same = [&](const Target& other) {
      return other.reach == target.reach && other.index == target.index;
    };
    if (std::ranges::any_of(targets_, is_same)) {
      reader_.findings().fault(
          table_.place(table_.headings(), column),
          fmt::format("{} is named twice. Keep one of the two.", quote(heading.text())));
    } else if (target.index != kAbsent) {
      targets_.push_back(target);
    } else if (std::ranges::any_of(table_.rows(),
                                   [&](const Row& row) { return is_mark(row.at(column)); })) {
      draft_.machines.require(reader_, table_, table_.headings(), column);
    } else {
      table_.leave_out(column, "is not one of the machines", reader_.findings());
    }
  }

  void take_cell(const LinkRule& row_rule, const Target& target) {
    const Cell cell = row_rule.row.at(target.column);
    if (cell.is_blank()) return;
    if (has_ticks_ && is_cross(cell)) {
      return reader_.findings().assumptions().add(
          Weight::kGuess, table_.place(), "beside ticks, a cross is taken as an impossible link.");
    }
    const sheets::SpelledNumber number = sheets::spelled_number(cell.text());
    const bool is_candidate = sheets::is_among(sheets::heading_key(cell.text()),
                                               " candidate new potential possible optional ");
    const bool is_word =
        cell.kind() == sheets::Kind::kText && (!sheets::is_figure(cell.text()) || number.is_dash);
    const std::optional<bool> answer = spelled_yes_no(cell.text());
    if (is_word && !is_candidate &&
        (answer == false || means_never(cell.text()) ||
         sheets::is_among(sheets::heading_key(cell.text()),
                          " na notpossible impossible notcapable cannot none ")))
      return;
    if (is_word && !answer) {
      return reader_.findings().fault(
          table_.place(row_rule.row, target.column),
          fmt::format(
              "found {}. Give x for an installed link, the cost of a candidate, or leave it blank.",
              quote(cell.text())));
    }
    LinkRule& rule = rules_.emplace_back(row_rule);
    rule.reach = target.reach;
    rule.target = target.index;
    rule.values[installed_] = is_word && answer.value_or(false) ? 1 : 0;
    if (is_word) {
      has_marks_ = true;
      return;
    }
    rule.values[cost_] = reader_.number(table_, rule.row, target.column);
    // A faulty cell has its own message.
    const double cost = rule.values[cost_].value_or(-1);
    has_prices_ = has_prices_ || (cost != 0 && cost != 1);
  }

  void state_reading() const {
    if (!rules_.empty() && !has_marks_ && !has_prices_) {
      return reader_.findings().fault(
          table_.place(),
          "in a matrix of links, 1 and 0 are ambiguous: they could be marks, or the costs of "
          "candidates. Put x for an installed link, and leave an impossible one blank.");
    }
    reader_.findings().assumptions().add(
        has_marks_ ? Weight::kConversion : Weight::kDoubt, table_.place(),
        fmt::format("the matrix is read with a mark as an installed link, a number as a "
                    "candidate's cost and a blank as "
                    "impossible{}.",
                    has_marks_ ? "" : ", so no link is installed"));
  }

  PlantDraft& draft_;
  CellReader& reader_;
  const Table& table_;
  std::size_t installed_ = index_of_link_field("installed");
  std::size_t cost_ = index_of_link_field("cost");
  std::vector<Target> targets_;
  std::vector<LinkRule> rules_;
  bool has_ticks_ = false;
  bool has_marks_ = false;
  bool has_prices_ = false;
};

}  // namespace

std::vector<LinkRule> read_link_matrix(PlantDraft& draft, const Table& links) {
  return MatrixReader(draft, links).read();
}

}  // namespace flexlot::tables
