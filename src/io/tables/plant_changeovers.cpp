// The cells of the lists and matrices of changeovers, as rules.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "io/sheets/marked_figures.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/changeover_rules.hpp"
#include "io/tables/link_rules.hpp"
#include "io/tables/plant_setups.hpp"
#include "model/changeovers.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

bool means_forbidden(std::string_view text) {
  return means_never(text) ||
         sheets::is_among(
             sheets::heading_key(text),
             " forbidden prohibited notallowed notpermitted notpossible blocked inf "
             "infinite infinity ∞ verboten gesperrt nichterlaubt nichtmoglich interdit "
             "prohibido proibido vietato verboden ");
}

bool means_every(std::string_view text) {
  return text == kWildcard ||
         sheets::is_among(sheets::heading_key(text),
                          " all any alle tous toutes todos todas tutti tutte ");
}

// The plant's families and items, as the ends of a changeover.
class EndNames {
 public:
  explicit EndNames(PlantDraft& draft) : items_(draft.items), families_(draft.instance.items) {
    for (const std::string_view name : families_.names()) names_.add(std::string(name));
    sizes_.resize(families_.count());
    for (int i = 0; i < items_.size(); ++i) ++sizes_[families_.of_item(i)];
  }

  struct Meaning {
    int family = kAbsent;
    // Unless the name means no more than that family.
    int item = kAbsent;

    bool is_known() const { return family != kAbsent || item != kAbsent; }
  };

  Meaning of(const Cell& cell) {
    const auto [known, is_new] = meanings_.try_emplace(cell.text());
    Meaning& meaning = known->second;
    if (!is_new) return meaning;
    meaning = {names_.find_exactly(cell.text()), items_.find_exactly(cell.text())};
    if (!meaning.is_known()) meaning = {names_.find(cell), items_.find(cell)};
    if (meaning.item == kAbsent) return meaning;
    const int own = families_.of_item(meaning.item);
    if (sizes_[own] == 1 && (meaning.family == kAbsent || meaning.family == own)) meaning = {own};
    return meaning;
  }

  bool has_one_item(int family) const { return sizes_[family] == 1; }

  void report(CellReader& reader, const Table& table, const Row& row, int column) {
    names_.require(reader, table, row, column);
  }

 private:
  const NameFinder& items_;
  Families families_;
  NameFinder names_{"family or item"};
  std::vector<int> sizes_;
  std::unordered_map<std::string_view, Meaning> meanings_;
};

class ChangeoverReader {
 public:
  using Reach = ChangeoverRule::Reach;
  using Target = ChangeoverRule::Target;

  ChangeoverReader(PlantDraft& draft, EndNames& names, const ChangeoverSource& source,
                   std::vector<ChangeoverRule>& rules)
      : draft_(draft),
        reader_(draft.reader),
        names_(names),
        source_(source),
        table_(*source.table),
        rules_(rules),
        from_(table_.column("from")),
        to_(table_.column("to")),
        machine_(table_.column("machine")) {}

  void read() {
    set_rows_aside(table_, reader_, [&](int /*column*/, const Cell& name) {
      return names_.of(name).is_known() || means_every(name.text());
    });
    survey_names();
    for (const std::string& name : source_.machines) {
      const int machine = draft_.machines.find_exactly(name);
      usual_machines_.push_back(machine != kAbsent
                                    ? Target{Reach::kOne, machine}
                                    : Target{Reach::kGroup, draft_.groups.find_exactly(name)});
    }
    if (usual_machines_.empty()) usual_machines_.emplace_back();
    table_.is_wide() ? read_matrix() : read_list();
    if (has_dashes_)
      state(Weight::kGuess, "a dash is taken as 0, and not as a changeover that is forbidden.");
  }

 private:
  void state(Weight weight, std::string_view statement) const {
    reader_.findings().assumptions().add(weight, table_.place(), statement);
  }

  // A family may be named after one of its items. The table's other names then tell which it means.
  void survey_names() {
    const auto note = [&](const Cell& cell) {
      const EndNames::Meaning meaning = names_.of(cell);
      has_items_ = has_items_ || (meaning.item != kAbsent && meaning.family == kAbsent);
      has_families_ = has_families_ || (meaning.item == kAbsent && meaning.family != kAbsent &&
                                        !names_.has_one_item(meaning.family));
    };
    for (const Row& row : table_.rows()) {
      note(row.at(from_));
      note(row.at(to_));
    }
    if (table_.is_wide()) std::ranges::for_each(table_.headings().cells, note);
  }

  std::optional<Target> end_in(const Row& row, int column) {
    const Cell cell = row.at(column);
    const auto [family, item] = names_.of(cell);
    if (family != kAbsent && (item == kAbsent || !has_items_)) return Target{Reach::kGroup, family};
    if (item != kAbsent && (family == kAbsent || !has_families_)) return Target{Reach::kOne, item};
    if (item == kAbsent && means_every(cell.text())) return Target();
    if (item == kAbsent) {
      names_.report(reader_, table_, row, column);
    } else {
      reader_.findings().fault(
          table_.place(row, column),
          fmt::format("{} is both an item and a family, and this table names both kinds. Rename "
                      "the family, or give the items a table of their own.",
                      quote(cell.text())));
    }
    return std::nullopt;
  }

  // Empty after a fault.
  std::vector<Target> machines_in(const Row& row) {
    const Cell cell = row.at(machine_);
    if (reader_.is_nameless(cell)) return usual_machines_;
    if (const int j = draft_.machines.find(cell); j != kAbsent) return {{Reach::kOne, j}};
    if (const int group = draft_.groups.find(cell); group != kAbsent)
      return {{Reach::kGroup, group}};
    if (means_every(cell.text()) || sheets::spelled_number(cell.text()).is_dash) return {Target()};
    draft_.machines.require(reader_, table_, row, machine_);
    return {};
  }

  double value_in(const Row& row, int column) {
    const Cell cell = row.at(column);
    if (cell.kind() == sheets::Kind::kText && !sheets::plain_number(cell.text())) {
      if (means_forbidden(cell.text())) return ChangeoverRule::kForbidden;
      if (sheets::spelled_number(cell.text()).is_dash) {
        has_dashes_ = true;
      } else if (std::ranges::none_of(cell.text(), sheets::is_digit)) {
        reader_.findings().fault(
            table_.place(row, column),
            fmt::format("found {}. Give a number, 0 if the changeover is free, or \"never\" if it "
                        "is forbidden.",
                        quote(cell.text())));
        return ChangeoverRule::kUnsaid;
      }
    }
    return reader_.number(table_, row, column).value_or(ChangeoverRule::kUnsaid);
  }

  void add(ChangeoverRule rule, const std::vector<Target>& machines) {
    for (const Target& target : machines) {
      rule.machines = target;
      rules_.push_back(rule);
    }
    // Times and costs may name each pair once each.
    if (std::ssize(rules_) > 2 * kMaxChangeovers)
      require_changeovers(static_cast<double>(rules_.size()));
  }

  void read_list() {
    const std::array columns = {table_.column("time"), table_.column("cost")};
    bool has_blanks = false;
    const int allowed = table_.column("allowed");
    const int forbidden = table_.column("forbidden");
    for (const Row& row : table_.rows()) {
      const std::optional<Target> from = end_in(row, from_);
      const std::optional<Target> to = end_in(row, to_);
      const std::vector<Target> machines = machines_in(row);
      std::array values = {value_in(row, columns[0]), value_in(row, columns[1])};
      if (reader_.yes_no(table_, row, allowed) == false ||
          reader_.yes_no(table_, row, forbidden) == true)
        values[0] = ChangeoverRule::kForbidden;
      if (!from || !to || std::ranges::max(values) == ChangeoverRule::kUnsaid) continue;
      for (const int effort : {0, 1}) {
        if (columns[effort] == kAbsent || values[effort] != ChangeoverRule::kUnsaid) continue;
        values[effort] = 0;
        has_blanks = true;
      }
      add({.from = *from,
           .to = *to,
           .values = values,
           .table = &table_,
           .row = row.number,
           .column = from_},
          machines);
    }
    if (has_blanks) state(Weight::kDefault, "a blank time or cost beside a figure is taken as 0.");
    if (!source_.machines.empty())
      state(Weight::kConversion, fmt::format("the list is{}.", scope_text()));
  }

  std::string scope_text() const {
    if (source_.machines.empty())
      return machine_ == kAbsent ? " for every machine that keeps its setup" : "";
    std::vector<std::string> names;
    std::ranges::transform(source_.machines, std::back_inserter(names), quote);
    return " for " + in_a_row(names);
  }

  // By the sheet's column.
  std::vector<std::optional<Target>> ends_across() {
    const Row& headings = table_.headings();
    std::vector<std::optional<Target>> ends(headings.cells.back().column() + 1);
    std::set<std::pair<Reach, int>> seen;
    for (const Cell& heading : headings.cells) {
      const int column = heading.column();
      if (heading.is_blank() || table_.spec_at(column) != nullptr) continue;
      const bool is_end = names_.of(heading).is_known() ||
                          (!beside_total_word(heading.text()) && table_.has_figures(column));
      if (!is_end || (column < from_ && !table_.has_figures(column))) {
        table_.leave_out(column, "is no family or item", reader_.findings());
        continue;
      }
      const std::optional<Target> end = ends[column] = end_in(headings, column);
      if (!end || seen.emplace(end->reach, end->index).second) continue;
      ends[column].reset();
      reader_.findings().fault(
          table_.place(headings, column),
          fmt::format("{} is named twice. Put a second matrix below the first, or on a sheet of "
                      "its own.",
                      quote(heading.text())));
    }
    return ends;
  }

  // People cross the diagonal out. A figure there is for two items of one family.
  bool counts_on_diagonal(const Cell& cell, Target end) {
    if (means_forbidden(cell.text()) || sheets::spelled_number(cell.text()).is_dash) return false;
    if (cell.kind() == sheets::Kind::kText && std::ranges::none_of(cell.text(), sheets::is_digit))
      return false;
    if (end.reach == Reach::kEvery ||
        (end.reach == Reach::kGroup && !names_.has_one_item(end.index)))
      return true;
    if (reader_.peek_number(table_, cell) != 0) {
      state(Weight::kFiguresLeftOut,
            "a figure on the diagonal is left out where it is for one item, which needs no "
            "changeover to itself.");
    }
    return false;
  }

  void read_matrix_row(const Row& row, const std::vector<std::optional<Target>>& across,
                       const std::vector<Target>& machines) {
    const std::optional<Target> side = end_in(row, from_);
    if (!side) return;
    const bool is_from = source_.rows == Direction::kFrom;
    const auto effort = static_cast<std::size_t>(source_.effort);
    for (const Cell& cell : row.cells) {
      const int column = cell.column();
      const std::optional<Target> top = column < std::ssize(across) ? across[column] : std::nullopt;
      if (cell.is_blank() || !top) continue;
      const bool is_diagonal = top->reach == side->reach && top->index == side->index;
      if (is_diagonal && !counts_on_diagonal(cell, *side)) continue;
      ChangeoverRule rule{.from = is_from ? *side : *top,
                          .to = is_from ? *top : *side,
                          .table = &table_,
                          .row = row.number,
                          .column = column};
      rule.values[effort] = value_in(row, column);
      if (rule.values[effort] == ChangeoverRule::kUnsaid) continue;
      add(rule, machines);
      if (!example_.empty() || is_diagonal) continue;
      const std::array names = {quote(row.at(from_).text()),
                                quote(table_.headings().at(column).text())};
      example_ =
          fmt::format(": cell {} is from {} to {}", table_.sheet().address(column, row.number),
                      names[is_from ? 0 : 1], names[is_from ? 1 : 0]);
    }
  }

  void read_matrix() {
    const std::vector<std::optional<Target>> across = ends_across();
    std::vector<Target> machines = usual_machines_;
    bool is_named_above = false;
    for (const Row& row : table_.rows()) {
      if (!row.at(machine_).is_blank()) {
        machines = machines_in(row);
        is_named_above = true;
      } else if (is_named_above) {
        state(Weight::kGuess, "a row that names no machine is for that of the row above.");
      }
      read_matrix_row(row, across, machines);
    }
    const bool is_from = source_.rows == Direction::kFrom;
    state(Weight::kConversion,
          fmt::format("the matrix holds {}s{}, and is read from each {} to each {}{}.",
                      source_.effort == Effort::kTime ? "time" : "cost", scope_text(),
                      is_from ? "row" : "column", is_from ? "column" : "row", example_));
  }

  PlantDraft& draft_;
  CellReader& reader_;
  EndNames& names_;
  const ChangeoverSource& source_;
  Table& table_;
  std::vector<ChangeoverRule>& rules_;
  int from_;
  int to_;
  int machine_;
  // For a row that names none.
  std::vector<Target> usual_machines_;
  // Whether some name can only be an item's, or only that of a family with several.
  bool has_items_ = false;
  bool has_families_ = false;
  bool has_dashes_ = false;
  std::string example_;
};

}  // namespace

void read_changeovers(PlantDraft& draft, const std::vector<ChangeoverSource>& sources) {
  EndNames names(draft);
  std::vector<ChangeoverRule> rules;
  for (const ChangeoverSource& source : sources)
    ChangeoverReader(draft, names, source, rules).read();
  apply_changeover_rules(draft, rules, place_of(sources));
}

}  // namespace flexlot::tables
