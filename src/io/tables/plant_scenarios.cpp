// A row changes one item's demand or one machine's capacity in one scenario: in a list, or under a
// column for each period. The more specific row wins.
#include <fmt/format.h>

#include <map>
#include <tuple>

#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/overrides.hpp"
#include "io/tables/plant_draft.hpp"
#include "model/indexes.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

// Over all scenarios. A row with * can ask for far more than the file's size suggests.
constexpr double kMostChangedValues = 3e7;

class ScenarioReader {
 public:
  ScenarioReader(PlantDraft& draft, const Table& table)
      : draft_(draft),
        reader_(draft.reader),
        findings_(draft.reader.findings()),
        table_(table),
        scenarios_(draft.instance.scenarios),
        periods_(draft.instance.period_count()),
        map_(table, *draft.periods, draft.reader) {}

  void read() {
    std::vector<Entry> entries;
    for (std::size_t k = 0; k < table_.rows().size(); ++k) {
      const Row& row = table_.rows()[k];
      if (!find_scenario(row)) continue;
      read_weight(row);
      if (const std::optional<Entry> entry = entry_of(k)) entries.push_back(*entry);
    }
    if (!has_faulty_weight_) report_missing_weights();
    std::ranges::stable_sort(entries, {}, [](const Entry& entry) {
      return std::pair(entry.period != kNoPeriodGiven, entry.rank);
    });
    Repeats repeats(table_, findings_);
    for (const Entry& entry : entries) {
      const std::int64_t subject =
          ((std::int64_t{entry.scenario} * 2 + (entry.is_item ? 1 : 0)) * 3 + entry.rank) *
              kMaxItems +
          entry.name;
      if (repeats.is_first(table_.rows()[entry.row], subject, entry.period)) apply(entry);
    }
  }

 private:
  enum Rank { kAll, kGroup, kOne };

  struct Entry {
    std::size_t row = 0;
    int scenario = 0;
    bool is_item = false;
    Rank rank = kOne;
    /// The index of the item, the machine or the group.
    int name = 0;
    int period = kNoPeriodGiven;
  };

  bool is_given(const Row& row, std::string_view column) const {
    return !reader_.is_nameless(row.at(table_.column(column)));
  }

  // Sets `current_`.
  bool find_scenario(const Row& row) {
    const int column = table_.column("scenario");
    if (!is_given(row, "scenario")) {
      if (current_ == kAbsent) {
        findings_.fault(table_.place(row, column), "this is blank. Give the scenario's name.");
      } else {
        findings_.assumptions().add(Weight::kConversion, table_.place(),
                                    "a row that names no scenario belongs to the one above.");
      }
      return current_ != kAbsent;
    }
    std::optional<std::string> name = reader_.label(table_, row, column);
    if (!name) return false;
    const auto [known, is_new] = numbers_.try_emplace(
        reader_.is_exact() ? *name : sheets::name_key(*name), scenarios_.size());
    current_ = known->second;
    if (!is_new) return true;
    require_count("scenarios", current_ + 1, kMaxScenarios);
    scenarios_.push_back({std::move(*name)});
    weight_rows_.push_back(0);
    first_rows_.push_back(row);
    return true;
  }

  void read_weight(const Row& row) {
    const int column = table_.column("weight");
    const std::optional<double> weight = reader_.number(table_, row, column);
    has_faulty_weight_ = has_faulty_weight_ || (!weight && is_given(row, "weight"));
    if (!weight) return;
    Scenario& scenario = scenarios_[current_];
    if (weight_rows_[current_] != 0 && *weight != scenario.weight) {
      findings_.fault(table_.place(row, column),
                      fmt::format("{} gives {} the weight {}. Keep one of the two.",
                                  table_.sheet().row_name(weight_rows_[current_]),
                                  quote(scenario.name), number_text(scenario.weight)));
    }
    scenario.weight = *weight;
    weight_rows_[current_] = row.number;
  }

  // Beside weights of 20% and 30%, a default of 1 would hardly be what was meant.
  void report_missing_weights() {
    const auto is_share = [](const Scenario& scenario) { return scenario.weight < 1; };
    for (std::size_t s = 0; s < scenarios_.size(); ++s) {
      if (weight_rows_[s] != 0) continue;
      if (std::ranges::any_of(scenarios_, is_share)) {
        findings_.fault(
            table_.place(first_rows_[s], table_.column("weight")),
            fmt::format("{} has no weight, and others have shares of 1. Give it its own.",
                        quote(scenarios_[s].name)));
      } else {
        findings_.assumptions().add(Weight::kDefault, table_.place(),
                                    "a scenario without a weight has the weight 1.");
      }
    }
  }

  bool has_figures(const Row& row) const {
    return std::ranges::any_of(row.cells, [&](const Cell& cell) {
      return !cell.is_blank() && cell.column() != table_.column("weight") &&
             table_.holds_numbers(cell.column());
    });
  }

  // Nothing if the row changes nothing, and after a fault.
  std::optional<Entry> entry_of(std::size_t k) {
    const Row& row = table_.rows()[k];
    Entry entry{k, current_, is_given(row, "item")};
    if (entry.is_item == is_given(row, "machine")) {
      if (entry.is_item || has_figures(row)) {
        findings_.fault(
            table_.place(row),
            "a row is for an item's demand or for a machine's capacity. Name one of the "
            "two, or * for all of them.");
      }
      return std::nullopt;
    }
    const int column = table_.column(entry.is_item ? "item" : "machine");
    NameFinder& names = entry.is_item ? draft_.items : draft_.machines;
    const bool is_own = names.find(row.at(column)) != kAbsent;
    if (!is_own && sheets::trimmed(row.at(column).text()) == kWildcard) {
      entry.rank = kAll;
    } else if (!is_own && !entry.is_item && draft_.groups.find(row.at(column)) != kAbsent) {
      std::tie(entry.rank, entry.name) = std::pair(kGroup, draft_.groups.find(row.at(column)));
    } else {
      entry.name = names.require(reader_, table_, row, column);
    }
    if (!table_.is_wide()) entry.period = map_.of_row(k);
    if (entry.name == kAbsent || entry.period == kFaultyPeriod) return std::nullopt;
    return has_sound_figures(row, entry.is_item) ? std::optional(entry) : std::nullopt;
  }

  bool has_sound_figures(const Row& row, bool is_item) {
    const std::string_view own = is_item ? "quantity" : "capacity";
    const std::string_view other = is_item ? "capacity" : "quantity";
    const std::string_view field = is_item ? "demand" : "capacity";
    if (is_given(row, other)) {
      findings_.fault(table_.place(row, table_.column(other)),
                      fmt::format("this row is for {}. Give its {} in a column headed {}.",
                                  is_item ? "an item" : "a machine", field, field));
    } else if (!has_figures(row) || (is_given(row, own) && is_given(row, "factor"))) {
      findings_.fault(table_.place(row),
                      fmt::format("give this row either a {} or a factor.", field));
    } else {
      return true;
    }
    return false;
  }

  void change(const Entry& entry, int period, int column, double figure, bool is_factor) {
    const Row& row = table_.rows()[entry.row];
    Scenario& scenario = scenarios_[entry.scenario];
    const Instance& plant = draft_.instance;
    std::vector<int> indexes = {entry.name};
    if (entry.rank == kGroup) indexes = draft_.members[entry.name];
    if (entry.rank == kAll)
      indexes = all_indexes(entry.is_item ? plant.item_count() : plant.machine_count());
    const int first = std::max(period, 0);
    const int end = period < 0 ? periods_ : period + 1;
    for (const int index : indexes) {
      const PerPeriod& usual =
          entry.is_item ? plant.items[index].demand : plant.machines[index].capacity;
      const auto [own, is_new] =
          (entry.is_item ? scenario.demand : scenario.capacity).try_emplace(index, usual);
      changed_values_ += is_new ? periods_ : 0;
      for (int t = first; t < end; ++t) {
        own->second.set(
            t, periods_,
            is_factor ? figure * usual[t] : draft_.in_period(table_, row, column, figure, t));
      }
    }
    if (changed_values_ <= kMostChangedValues) return;
    throw InputError(
        fmt::format("the scenarios change over {} values. List fewer, or name fewer items in each.",
                    number_text(kMostChangedValues)));
  }

  void apply(const Entry& entry) {
    const Row& row = table_.rows()[entry.row];
    for (const std::string_view name : {"factor", "quantity", "capacity"}) {
      const int column = table_.column(name);
      if (const std::optional<double> figure = reader_.number(table_, row, column))
        change(entry, entry.period, column, *figure, name == "factor");
    }
    if (!table_.is_wide()) return;
    map_.each_quantity(entry.row, kMaxNumber, [&](int t, int column, double figure) {
      if (entry.is_item || figure == reader_.peek_number(table_, row.at(column)))
        return change(entry, t, column, figure, false);
      findings_.fault(
          table_.place(row, column),
          "the units of this table are those of demand. Give capacities in a list, with "
          "the columns period and capacity.");
    });
  }

  PlantDraft& draft_;
  CellReader& reader_;
  Findings& findings_;
  const Table& table_;
  std::vector<Scenario>& scenarios_;
  int periods_;
  PeriodMap map_;
  std::map<std::string, int> numbers_;
  int current_ = kAbsent;
  // For each scenario. The first is 0 until it has a weight.
  std::vector<int> weight_rows_;
  std::vector<Row> first_rows_;
  bool has_faulty_weight_ = false;
  double changed_values_ = 0;
};

}  // namespace

void read_scenarios(PlantDraft& draft, Table& scenarios) {
  // A scenario may be a name alone: the future in which all goes as forecast.
  const auto is_known = [&](int column, const Cell& name) {
    if (draft.reader.is_nameless(name) || name.text() == scenarios.headings().at(column).text())
      return false;
    const bool is_a_rule = sheets::heading_key(name.text()).empty();  // such as -----
    return draft.reader.is_exact() || (!is_a_rule && !beside_total_word(name.text()));
  };
  set_rows_aside(scenarios, draft.reader, is_known, true);
  if (!scenarios.rows().empty() && draft.instance.period_count() > 0)
    ScenarioReader(draft, scenarios).read();
}

}  // namespace flexlot::tables
