// The fields of items and machines: usual values, rows for one period, and tables of their own.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/tables/asides.hpp"
#include "io/tables/defaults.hpp"
#include "io/tables/field_cells.hpp"
#include "io/tables/overrides.hpp"
#include "io/tables/period_map.hpp"
#include "io/tables/plant_draft.hpp"
#include "io/tables/units.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

// No field is negative.
constexpr double kNotGiven = -1;

template <typename Record>
class RecordReader {
 public:
  RecordReader(PlantDraft& draft, const Table& table, std::vector<Record>& records,
               NameFinder& names, const std::vector<Row>& rows)
      : draft_(draft),
        reader_(draft.reader),
        table_(table),
        records_(records),
        names_(names),
        rows_(rows),
        owner_(table.spec().columns.front().name),
        periods_(draft.instance.period_count()) {}

  void read(const std::vector<Table*>& series) {
    for (const Field<Record>& field : fields_of<Record>()) {
      // The stock may be negative, or stand beside the demand.
      if (is_column(field) && field.name != "initial_stock") read_usual(field, series);
    }
    read_overrides();
    for (const Field<Record>& field : fields_of<Record>()) {
      for (Table* own : series) {
        if (own->spec().field == &field) read_own_table(field, *own);
      }
      if (is_column(field) && field.varies()) require_every_period(field);
    }
  }

 private:
  std::optional<PerPeriod> values_in(const Row& row, int index, const Field<Record>& field) {
    const int column = table_.column(field.name);
    std::optional<double> value = value_of_field(reader_, table_, row, column, field);
    if (!value) {
      refuse_lone_factor(row, column);
      return std::nullopt;
    }
    if (table_.conversion(row, column).is_of_value && index != kAbsent) {
      const int worth = column_of_value(table_);
      if (rows_[index].at(worth).is_blank()) {
        reader_.findings().fault(
            table_.place(rows_[index], worth),
            fmt::format("this is blank, and the {} is a percentage of it. Fill it in.",
                        field.name));
      }
      *value *= reader_.number(table_, rows_[index], worth).value_or(0);
    }
    return draft_.by_period(table_, row, column, *value);
  }

  void refuse_lone_factor(const Row& row, int column) {
    const std::vector<int>& factors = table_.header().shifts.columns;
    const auto is_blank = [&](int factor) { return row.at(factor).is_blank(); };
    if (factors.empty() || factors[0] != column || !is_blank(column) ||
        std::ranges::all_of(factors, is_blank))
      return;
    reader_.findings().fault(table_.place(row, column),
                             "this is blank, and the capacity is a multiple of it. Fill it in.");
  }

  void read_usual(const Field<Record>& field, const std::vector<Table*>& series) {
    const int column = table_.column(field.name);
    const auto is_its_table = [&](const Table* own) { return own->spec().field == &field; };
    const auto lists_its_orders = [&](const Table* own) {
      return is_its_table(own) && !own->rows().empty();
    };
    if (field.name == "receipts" && column != kAbsent && table_.is_filled(column)) {
      if (!is_for_each_period(column, field))
        return read_once(field, std::ranges::any_of(series, lists_its_orders));
      state(Weight::kConversion, column, "arrives in every period");
    }
    std::ptrdiff_t blanks = 0;
    for (int k = 0; k < std::ssize(records_); ++k) {
      if (std::optional<PerPeriod> values = values_in(rows_[k], k, field)) {
        field.assign(records_[k], std::move(*values));
      } else if (rows_[k].at(column).is_blank()) {
        ++blanks;
        if (field.is_required) field.assign(records_[k], kNotGiven);
      }
    }
    if (std::ranges::none_of(series, is_its_table))
      state_default(table_, field, blanks, reader_.findings());
  }

  bool is_for_each_period(int column, const Field<Record>& field) const {
    const std::string_view heading = table_.headings().at(column).text();
    return is_named(sheets::heading_key(heading), field.name) ||
           has_term(sheets::terms_of(heading), sheets::TermKind::kPer);
  }

  // "In transit" arrives once. A table of receipts has the same goods, with their periods.
  void read_once(const Field<Record>& field, bool has_own_table) {
    const int column = table_.column(field.name);
    if (has_own_table)
      return table_.leave_out(column, "gives way to the table of receipts", reader_.findings());
    for (int k = 0; k < std::ssize(records_) && periods_ > 0; ++k) {
      if (const auto values = values_in(rows_[k], k, field))
        field.series(records_[k])->set(0, periods_, (*values)[0]);
    }
    state(Weight::kGuess, column, "arrives once, in the first period, and is no demand");
  }

  void state(Weight weight, int column, std::string_view predicate) const {
    reader_.findings().assumptions().add(
        weight, table_.place(),
        fmt::format("what is in the column {} {}.", quote(table_.headings().at(column).text()),
                    predicate));
  }

  void read_overrides() {
    const PeriodMap map(table_, *draft_.periods, reader_);
    Repeats repeats(table_, reader_.findings());
    for (std::size_t k = 0; k < table_.rows().size(); ++k) {
      const Row& row = table_.rows()[k];
      const int t = map.of_row(k);
      if (t == kNoPeriodGiven) continue;
      const int index = names_.find(row.at(table_.column(owner_)));
      if (index == kAbsent) report_no_usual_row(table_, row, reader_.findings());
      const bool is_sound = index != kAbsent && t >= 0 && repeats.is_first(row, index, t);
      for (const Field<Record>& field : fields_of<Record>()) {
        const std::optional<PerPeriod> values = values_in(row, index, field);
        if (values && is_sound) change_period(field, row, index, t, (*values)[t]);
      }
    }
  }

  void change_period(const Field<Record>& field, const Row& row, int index, int t, double value) {
    Record& record = records_[index];
    if (PerPeriod* series = field.series(record)) {
      series->set(t, periods_, value);
    } else if (field.varies()) {
      reader_.findings().fault(table_.place(row, table_.column(field.name)),
                               fmt::format("row {} gives no usual value ({}), and that holds in "
                                           "every period. Give it a {} there too, however high.",
                                           rows_[index].number, field.absence, field.name));
    } else if (!field.is_given(record) || field.at(record) != value) {
      report_fixed_value(table_, row, field.name, reader_.findings());
    }
  }

  void read_own_table(const Field<Record>& field, Table& own) {
    set_rows_aside(own, reader_,
                   [&](int /*column*/, const Cell& name) { return names_.find(name) >= 0; });
    if (own.rows().empty()) return;  // its headings may be left over from another horizon
    const PeriodMap map(own, *draft_.periods, reader_);
    Repeats repeats(own, reader_.findings());
    const bool is_daily = !map.days_by_period().empty();
    std::map<std::pair<int, int>, int> counts;
    for (std::size_t k = 0; k < own.rows().size(); ++k) {
      const Row& row = own.rows()[k];
      const int index = names_.require(reader_, own, row, own.column(owner_));
      bool is_sound = index != kAbsent;
      map.each_quantity(k, kMaxNumber, [&](int t, int column, double value) {
        is_sound =
            is_sound && (is_daily || own.spec().lists_orders || repeats.is_first(row, index, t));
        if (!is_sound) return;
        if (!field.is_given(records_[index])) field.assign(records_[index], kNotGiven);
        PerPeriod& series = *field.series(records_[index]);
        const double span = own.conversion(row, column).span;
        const double before = counts[{index, t}]++ == 0 ? 0 : series[t];
        series.set(t, periods_,
                   before + (is_daily && span != 0 ? value * kDayLength / span
                                                   : draft_.in_period(own, row, column, value, t)));
      });
    }
    if (!is_daily) return;
    for (const auto& [key, count] : counts) {
      const auto [index, t] = key;
      if (count == map.days_by_period()[t]) continue;
      reader_.findings().fault(
          own.place(),
          fmt::format("{} has {} figures for the {} days in period {}. Give one for each day.",
                      quote(records_[index].name), count, map.days_by_period()[t],
                      quote(draft_.instance.periods[t])));
    }
  }

  void require_every_period(const Field<Record>& field) {
    for (std::size_t k = 0; k < records_.size(); ++k) {
      const PerPeriod* const series = field.series(records_[k]);
      for (int t = 0; series != nullptr && t < periods_; ++t) {
        if ((*series)[t] != kNotGiven) continue;
        reader_.findings().fault(
            table_.place(rows_[k], table_.column(field.name)),
            fmt::format("{0} has no {1} for period {2}. Give its usual {1} in a column headed {1}.",
                        quote(records_[k].name), field.name, quote(draft_.instance.periods[t])));
        break;
      }
    }
  }

  PlantDraft& draft_;
  CellReader& reader_;
  const Table& table_;
  std::vector<Record>& records_;
  NameFinder& names_;
  const std::vector<Row>& rows_;
  std::string_view owner_;
  int periods_;
};

}  // namespace

void read_item_values(PlantDraft& draft, const Table& items, const std::vector<Table*>& series) {
  RecordReader(draft, items, draft.instance.items, draft.items, draft.item_rows).read(series);
}

void read_machine_values(PlantDraft& draft, const Table& machines,
                         const std::vector<Table*>& series) {
  RecordReader(draft, machines, draft.instance.machines, draft.machines, draft.machine_rows)
      .read(series);
}

}  // namespace flexlot::tables
