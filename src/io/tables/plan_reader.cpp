#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/contents.hpp"
#include "io/tables/period_map.hpp"
#include "io/tables/plan_id.hpp"
#include "io/tables/running_order.hpp"
#include "io/tables/table_formats.hpp"
#include "io/tables/units.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::tables {
namespace {

// A lot may hold the demand of many periods, and so pass the limit on the instance's numbers.
constexpr double kLargestLot = std::numeric_limits<double>::max();

const TableSpec kSummary = {kSummarySheet};

struct ReadLots {
  std::vector<Lot> lots;
  std::vector<PassedLot> passed;
  // For each of those, if the order matters.
  std::vector<Turn> turns;
  std::vector<Turn> passed_turns;
};

// The list of lots, or the schedule.
class LotTable {
 public:
  LotTable(const sheets::Book& book, const sheets::BookEntry& entry, const TableSpec& spec,
           const Instance& instance, Findings& findings)
      : instance_(instance),
        findings_(findings),
        reader_(findings, DecimalMarks({})),
        items_("item", instance.items),
        machines_("machine", instance.machines),
        has_order_(keeps_setups(instance)) {
    Contents contents(book, findings);
    table_ = contents.open(contents.read(entry, spec), spec);
    if (!table_) return;
    if (!has_order_) table_->do_without(kSequence, findings);
    settle_units(figures_in(*table_, reader_), {}, reader_);
    set_rows_aside(*table_, reader_, [&](int column, const Cell& name) {
      return (column == table_->column("item") ? items_ : machines_).find(name) != kAbsent;
    });
    // Labels are taken as they stand first, so that a period may be called " 1" or "#N/A".
    CellReader exact_reader(findings, DecimalMarks({}), Strictness::kExact);
    findings.attempt(table_->place(), [&] { mentions_ = mentions_in(*table_, exact_reader); });
    is_padded_ = has_order_ && is_full_grid();
  }

  void add_labels(PlanLabels& labels) const {
    if (!mentions_) return;
    if (table_->is_wide()) labels.horizon = mentions_->labels;
    for (std::size_t k = 0; k < mentions_->by_row.size(); ++k) {
      if (mentions_->by_row[k] < 0) continue;
      const Row& row = table_->rows()[k];
      labels.lots.emplace_back(strand_of(label_of(row.at(table_->column("item"))),
                                         label_of(row.at(table_->column("machine"))), has_order_),
                               mentions_->labels[mentions_->by_row[k]]);
    }
  }

  ReadLots read(const std::set<std::string>& passed) {
    ReadLots read;
    if (!mentions_) return read;
    // Those that have passed come first, since the instance may use their labels again.
    std::vector<std::string> labels(passed.begin(), passed.end());
    labels.insert(labels.end(), instance_.periods.begin(), instance_.periods.end());
    findings_.attempt(table_->place(), [&] {
      const PeriodMap map(*table_, *mentions_, PeriodFinder(labels), reader_);
      for (std::size_t k = 0; k < table_->rows().size(); ++k) {
        read_row(map, k, std::span(labels).first(passed.size()), read);
      }
    });
    if (has_order_) {
      put_in_order(read.lots, read.turns);
      put_in_order(read.passed, read.passed_turns);
    }
    return read;
  }

 private:
  bool is_full_grid() const {
    return table_->is_wide() && std::ranges::all_of(table_->rows(), [&](const Row& row) {
             return std::ranges::none_of(table_->headings().cells, [&](const Cell& heading) {
               return !heading.is_blank() && row.at(heading.column()).is_blank();
             });
           });
  }

  template <typename Any>
  void put_in_order(std::vector<Any>& lots, std::span<const Turn> turns) {
    std::vector<Any> ordered;
    ordered.reserve(lots.size());
    for (const std::size_t k : running_order(turns, *table_, findings_))
      ordered.push_back(std::move(lots[k]));
    lots = std::move(ordered);
  }

  // Whether the 0 in that cell is a lot, which sets its machine up ahead of need.
  bool sets_up(const Row& row, int column) {
    if (!has_order_ || sheets::spelled_number(row.at(column).text()).is_dash) return false;
    const int j = machines_.find(row.at(table_->column("machine")));
    if (j == kAbsent || !instance_.machines[j].keeps_setup) return false;
    if (is_padded_ && &table_->spec() == &kLots && !std::exchange(has_named_padding_, true)) {
      findings_.warn(table_->place(row, column),
                     "no cell of this grid is blank, so a 0 is taken as no lot. To set a machine "
                     "up ahead of need, leave the other cells blank.");
    }
    return !is_padded_;
  }

  void read_row(const PeriodMap& map, std::size_t index, std::span<const std::string> passed,
                ReadLots& read) {
    const Row& row = table_->rows()[index];
    int i = kAbsent;
    int j = kAbsent;
    const auto require_names = [&] {
      i = items_.require(reader_, *table_, row, table_->column("item"));
      j = machines_.require(reader_, *table_, row, table_->column("machine"));
    };
    const auto name = [&](const NameFinder& names, std::string_view column) {
      const Cell cell = row.at(table_->column(column));
      return names.find(cell) == kAbsent ? label_of(cell) : names.name(names.find(cell));
    };
    // What was made only in the past need no longer exist.
    bool has_names = passed.empty();
    if (has_names) require_names();
    const std::optional<double> sequence = reader_.number(*table_, row, table_->column(kSequence));
    map.each_quantity(index, kLargestLot, [&](int t, int column, double quantity) {
      if (quantity == 0 && !sets_up(row, column)) return;
      const auto note_turn = [&](std::vector<Turn>& turns) {
        if (has_order_)
          turns.push_back({machines_.find(row.at(table_->column("machine"))), t, sequence, row});
      };
      const int period = t - static_cast<int>(passed.size());
      if (period < 0) {
        read.passed.push_back(
            {name(items_, "item"), name(machines_, "machine"), passed[t], quantity});
        return note_turn(read.passed_turns);
      }
      if (!std::exchange(has_names, true)) require_names();
      if (i == kAbsent || j == kAbsent) return;
      read.lots.push_back({i, j, period, quantity});
      note_turn(read.turns);
    });
  }

  const Instance& instance_;
  Findings& findings_;
  CellReader reader_;
  NameFinder items_;
  NameFinder machines_;
  std::unique_ptr<Table> table_;
  std::optional<Mentions> mentions_;
  bool has_order_;
  // As a pivot table is, with zeros.
  bool is_padded_ = false;
  bool has_named_padding_ = false;
};

struct Summary {
  std::optional<double> cost;
  std::string plan_id;
};

Summary summary_in(const sheets::BookEntry* entry) {
  Summary summary;
  if (entry == nullptr) return summary;
  const sheets::Sheet sheet = entry->read([](std::string_view /*text*/) { return false; });
  for (int k = 0; k < sheet.row_count(); ++k) {
    const Row row = sheet.row(k);
    if (row.cells.size() < 2) continue;
    if (row.cells[0].text() == kCostRow) summary.cost = sheets::plain_number(row.cells[1].text());
    if (row.cells[0].text() == kPlanIdRow) summary.plan_id = row.cells[1].text();
  }
  return summary;
}

struct SheetId {
  std::string place;
  std::string id;
};

bool is_schedule_edited(const SheetId& list, const SheetId& schedule, const std::string& written_id,
                        Findings& findings) {
  if (schedule.id == list.id || schedule.id == written_id) return false;
  if (list.id == written_id) {
    findings.warn(schedule.place, "this is the sheet that was edited, so its lots are read.");
    return true;
  }
  if (!written_id.empty()) {
    throw InputError(
        fmt::format("{} and {} were both edited, and they differ. Delete the one that is outdated.",
                    list.place, schedule.place));
  }
  findings.warn(schedule.place, fmt::format("it differs from {}, which is read.", list.place));
  return false;
}

}  // namespace

PlanFile read_plan_tables(const sheets::Book& book, const Instance& instance,
                          const WarningHandler& on_warning, bool is_start) {
  Findings findings(on_warning);
  Contents contents(book, findings);
  const sheets::BookEntry* list =
      book.entries.size() == 1 ? book.entries.data() : contents.find(kLots);
  const sheets::BookEntry* schedule = book.entries.size() == 1 ? nullptr : contents.find(kSchedule);
  if (list == nullptr && schedule == nullptr) {
    throw InputError(
        "there is no table \"lots\", so this is no plan. Give one with the columns item, machine, "
        "period and quantity.");
  }
  const Summary summary = summary_in(contents.find(kSummary));
  std::optional<LotTable> listed;
  std::optional<LotTable> scheduled;
  if (list != nullptr) listed.emplace(book, *list, kLots, instance, findings);
  if (schedule != nullptr) scheduled.emplace(book, *schedule, kSchedule, instance, findings);
  std::set<std::string> passed;
  if (is_start) {
    PlanLabels labels;
    if (listed) listed->add_labels(labels);
    if (scheduled) scheduled->add_labels(labels);
    passed = passed_periods(labels, instance);
  }

  ReadLots plan = (listed ? listed : scheduled)->read(passed);
  findings.require_none();
  if (listed && scheduled) {
    ReadLots other = scheduled->read(passed);
    findings.require_none();
    const auto id = [&](const ReadLots& read) { return plan_id(instance, read.lots, read.passed); };
    if (is_schedule_edited({list->place, id(plan)}, {schedule->place, id(other)}, summary.plan_id,
                           findings)) {
      if (keeps_setups(instance)) {
        other.lots = in_order_of(plan.lots, other.lots, instance);
        other.passed = std::move(plan.passed);
        findings.warn(list->place, "the running order is taken from here. A new lot runs last.");
      }
      plan = std::move(other);
    }
  }
  warn_of_passed(plan.passed, instance, on_warning);
  return {std::move(plan.lots), plan.passed.empty() ? summary.cost : std::nullopt};
}

}  // namespace flexlot::tables
