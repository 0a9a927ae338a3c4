#include "io/tables/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/tables/cell_units.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr double kSecondsInAnHour = 3600;

bool has_time_in_it(const Figures& figures) { return figures.spec->dimension.time != 0; }
bool is_of_goods(const Figures& figures) { return figures.spec->dimension.goods != 0; }

bool names_goods(const Figures& figures) {
  return !figures.measure.goods.name.empty() && figures.measure.goods.name != "unit";
}

bool is_volume(const NamedUnit& unit) { return unit.name.ends_with("litre") || unit.name == "m³"; }

bool are_convertible(const NamedUnit& one, const NamedUnit& other) {
  return one.size > 0 && other.size > 0 && is_volume(one) == is_volume(other);
}

// As a capacity may.
bool counts_goods_as_time(const Figures& figures) {
  return has_time_in_it(figures) && !is_of_goods(figures) && !figures.measure.goods.name.empty();
}

std::string where(const Figures& figures) {
  return fmt::format("{} in {}", figures.name, figures.table->place());
}

std::string length_text(double length) {
  for (const auto& [name, size] : {std::pair("month", kMonthLength), {"week", kWeekLength}}) {
    if (std::fmod(length, size) == 0)
      return fmt::format("{} {}{}", length / size, name, length == size ? "" : "s");
  }
  return fmt::format("{:.4g} day{}", length / kDayLength, length == kDayLength ? "" : "s");
}

std::string lengths_text(const std::vector<double>& lengths) {
  const auto [least, most] = std::ranges::minmax(lengths);
  return least == most ? length_text(least)
                       : fmt::format("{} to {}", length_text(least), length_text(most));
}

class UnitSettler {
 public:
  UnitSettler(std::vector<Figures> all, const UnitContext& context, CellReader& reader)
      : all_(std::move(all)), context_(context), reader_(reader), findings_(reader.findings()) {}

  void settle() {
    for (Figures& figures : all_) {
      complete_time(figures);
      for_cells_.push_back(allow_units_in_cells(figures));
    }
    for (const Figures& figures : all_) {
      if (!figures.is_filled) continue;
      if (!figures.measure.time.name.empty())
        note_unit(figures, &Measure::time, time_, other_time_);
      if (names_goods(figures) && is_of_goods(figures))
        note_unit(figures, &Measure::goods, goods_, other_goods_);
      if (!figures.measure.currency.empty())
        reader_.note_currency(figures.measure.currency, figures.place);
    }
    for (const Figures& figures : all_) {
      conversion_ = for_cells_[&figures - all_.data()];
      changes_.clear();
      if (figures.spec->dimension == Dimension())
        conversion_.percent = Conversion::Percent::kIfMarked;
      if (figures.is_filled) convert(figures);
      for (const int slot : figures.slots) figures.table->set_conversion(slot, conversion_);
      if (!changes_.empty()) state(Weight::kConversion, figures, in_a_row(changes_));
    }
    state_bare_figures();
  }

 private:
  static void note_unit(const Figures& figures, NamedUnit Measure::*unit, const Figures*& first,
                        const Figures*& other) {
    if (first == nullptr) first = &figures;
    if (other == nullptr && (figures.measure.*unit).name != (first->measure.*unit).name)
      other = &figures;
  }

  void state(Weight weight, const Figures& figures, std::string_view predicate) {
    findings_.assumptions().add(weight, figures.table->place(),
                                fmt::format("{} {}.", figures.name, predicate));
  }

  // A calendar of capacities is in the unit of the machines' own.
  void complete_time(Figures& figures) {
    NamedUnit& time = figures.measure.time;
    if (!has_time_in_it(figures) || counts_goods_as_time(figures)) return;
    if (time.name.empty()) time = context_.time_unit;
    for (const Figures& usual : all_) {
      if (!time.name.empty() || figures.table->spec().field == nullptr) break;
      if (usual.spec->field != figures.spec->field || usual.measure.time.name.empty()) continue;
      time = usual.measure.time;
      if (figures.is_filled)
        state(Weight::kGuess, figures,
              fmt::format("names no unit, and is taken to be in {}s, as {} is", time.name,
                          where(usual)));
    }
    if (time.name == "shift") time.size = context_.hours_per_shift * kSecondsInAnHour;
    if (time.name == "day") time.size = context_.hours_per_day * kSecondsInAnHour;
  }

  // A column that names no unit of time takes that of its cells, if they all have one.
  Conversion allow_units_in_cells(Figures& figures) {
    Measure& measure = figures.measure;
    const Dimension& dimension = figures.spec->dimension;
    Conversion conversion{.dimension = dimension,
                          .is_scaled = measure.scale != 1,
                          .unit_column = figures.unit_column};
    const TimesInCells times = times_in_cells(figures);
    const bool is_named = !measure.time.name.empty();
    if (times.unit.size > 0 && !is_named && !times.has_bare && !counts_goods_as_time(figures)) {
      measure.time = times.unit;
      if (times.unit.name != "hour") timed_by_cells_ = &figures;
    }
    if (dimension.time != 1 || measure.is_speed) return conversion;
    conversion.seconds = measure.time.size;
    // A unit may well take 1:30 minutes, but a setup or a period hardly does.
    if (figures.has_minutes_first) {
      conversion.clock_seconds = 60;
    } else if (is_named ? measure.time.name == "hour" : dimension.goods == 0) {
      conversion.clock_seconds = kSecondsInAnHour;
    }
    if (times.has_pairs && conversion.clock_seconds > 0) {
      state(is_named ? Weight::kConversion : Weight::kGuess, figures,
            figures.has_minutes_first ? "is read as minutes and seconds"
                                      : "is read as hours and minutes");
    } else if (times.unit.size > 0 || figures.unit_column != kAbsent) {
      state(Weight::kConversion, figures, "is read in the unit that each row states");
    }
    return conversion;
  }

  // A routing may give its times for a base quantity, such as 100 units.
  void convert_base(const Figures& figures) {
    Table& table = *figures.table;
    const int base = table.column(kBaseQuantity);
    if (base == kAbsent || figures.spec->name != "unit_time") return;
    if (figures.measure.is_speed || figures.measure.per != 1)
      return table.do_without(kBaseQuantity, findings_);
    conversion_.base_column = base;
    changes_.push_back(fmt::format("is divided by {}", quote(table.headings().at(base).text())));
  }

  void convert(const Figures& figures) {
    const Measure& measure = figures.measure;
    if (measure.is_speed) {
      conversion_.is_inverse = true;
      changes_.push_back(fmt::format("is {}, whose inverse is the {}",
                                     has_time_in_it(figures) ? "a speed" : "a density",
                                     figures.spec->name));
    }
    (measure.is_speed ? conversion_.over : conversion_.times) *= measure.scale;
    conversion_.over *= measure.per;
    if (measure.scale != 1)
      changes_.push_back(fmt::format("is multiplied by {}", number_text(measure.scale)));
    if (measure.per != 1)
      changes_.push_back(
          fmt::format("is for {} units, and so divided by that", number_text(measure.per)));
    convert_base(figures);
    if (has_time_in_it(figures)) convert_time(figures);
    if (is_of_goods(figures)) convert_goods(figures);
    if (figures.spec->dimension == Dimension{.space = 1}) convert_storage(figures);
    if (measure.is_percent) convert_percent(figures);
    if (measure.span.size > 0) convert_span(figures);
  }

  void change_unit(const NamedUnit& from, const NamedUnit& to, int power) {
    (power > 0 ? conversion_.times : conversion_.over) *= from.size;
    (power > 0 ? conversion_.over : conversion_.times) *= to.size;
    changes_.push_back(fmt::format("is converted from {}s to {}s", from.name, to.name));
  }

  void convert_time(const Figures& figures) {
    const NamedUnit& own = figures.measure.time;
    if (counts_goods_as_time(figures)) return count_capacity_in_goods(figures);
    if (own.name.empty() && other_time_ != nullptr) {
      return findings_.fault(
          figures.place,
          fmt::format(
              "{} names no unit of time, while {} is in {}s and {} in {}s. Add its unit to the "
              "heading, as in \"(min)\".",
              figures.name, where(*time_), time_->measure.time.name, where(*other_time_),
              other_time_->measure.time.name));
    }
    if (own.name.empty() && timed_by_cells_ != nullptr) {
      return findings_.fault(figures.place,
                             fmt::format("{} names no unit of time, while the cells of {} do. Add "
                                         "its unit to the heading, as in \"(h)\".",
                                         figures.name, where(*timed_by_cells_)));
    }
    if (own.name.empty() || own.name == time_->measure.time.name) return;
    const NamedUnit& plant = time_->measure.time;
    if (own.size > 0 && plant.size > 0) {
      change_unit(own, plant, figures.spec->dimension.time);
      for (const NamedUnit* unit : {&own, &plant}) {
        if (unit->name == "shift" || unit->name == "day") {
          changes_.back() +=
              fmt::format(", at {} hours to a {}", unit->size / kSecondsInAnHour, unit->name);
        }
      }
      return;
    }
    findings_.fault(
        figures.place,
        fmt::format(
            "{0} is in {1}s and {2} in {3}s, and the working hours of a {4} are unknown. Add the "
            "setting hours_per_{4}, or give all times in one unit.",
            figures.name, own.name, where(*time_), plant.name,
            own.size == 0 ? own.name : plant.name));
  }

  // That is sound only where each unit takes one unit of capacity, and nothing else takes any.
  void count_capacity_in_goods(const Figures& capacity) {
    const auto other = std::ranges::find_if(all_, [&](const Figures& figures) {
      return figures.spec->dimension.time == 1 && figures.is_filled &&
             !counts_goods_as_time(figures) &&
             (figures.spec->field != capacity.spec->field || !figures.measure.time.name.empty());
    });
    if (other == all_.end())
      return changes_.push_back(std::string("counts goods, so each unit made takes 1 of it"));
    findings_.fault(
        capacity.place,
        fmt::format(
            "{} counts goods, but {} is a time. Give the capacity as a time too, as in \"(h)\".",
            capacity.name, where(*other)));
  }

  void convert_goods(const Figures& figures) {
    if (other_goods_ == nullptr) return;
    const NamedUnit& own = figures.measure.goods;
    const NamedUnit& plant = goods_->measure.goods;
    if (own.name == plant.name) return;
    if (are_convertible(own, plant)) {
      return change_unit(own, plant, figures.spec->dimension.goods);
    }
    if (!names_goods(figures)) {
      return state(
          Weight::kGuess, figures,
          fmt::format("is taken to count goods by the {}, as {} does", plant.name, where(*goods_)));
    }
    findings_.fault(
        figures.place,
        fmt::format("{} counts goods by the {}, and {} by the {}. Give both in one unit.",
                    figures.name, own.name, where(*goods_), plant.name));
  }

  // The store is counted as the items' space is or, where they have none, as the goods are.
  void convert_storage(const Figures& storage) {
    const NamedUnit& own = storage.measure.space;
    const auto space = std::ranges::find_if(all_, [](const Figures& figures) {
      return figures.spec->dimension.space == 1 && is_of_goods(figures) && figures.is_filled;
    });
    const Figures* const other = space != all_.end() ? &*space : goods_;
    if (other == nullptr || own.name.empty()) return;
    const NamedUnit& plant = space == all_.end() ? other->measure.goods : other->measure.space;
    if (plant.name.empty() || own.name == plant.name || own.name == "unit") return;
    if (are_convertible(own, plant)) return change_unit(own, plant, 1);
    findings_.fault(storage.place,
                    fmt::format("{0} counts room by the {1}, and {2} by the {3}. Give each item "
                                "its space, as in \"space ({1}s per unit)\".",
                                storage.name, own.name, where(*other), plant.name));
  }

  void convert_percent(const Figures& figures) {
    conversion_.percent = Conversion::Percent::kAlways;
    if (figures.spec->dimension.money == 0)
      return changes_.push_back(std::string("is a percentage"));
    const Table& table = *figures.table;
    const int value = column_of_value(table);
    if (value == kAbsent || figures.measure.span.name.empty()) {
      return findings_.fault(
          figures.place,
          fmt::format(
              "{} is a percentage, but {}. {}, or give the money per unit and period.",
              figures.name,
              value == kAbsent ? "the item's value is not given" : "does not say for how long",
              value == kAbsent ? "Add a column unit_value"
                               : "End the heading with \"(% per year)\""));
    }
    conversion_.is_of_value = true;
    changes_.push_back(
        fmt::format("is a percentage of {}", quote(table.headings().at(value).text())));
  }

  void convert_span(const Figures& figures) {
    const NamedUnit& span = figures.measure.span;
    if (context_.lengths.empty()) {
      if (context_.lacks_periods) return;
      return findings_.fault(
          figures.place,
          fmt::format("{} is per {}, but the length of the periods is unknown. Add the setting "
                      "period_length, "
                      "as day, week or month, or label the periods with dates, weeks or months.",
                      figures.name, span.name));
    }
    conversion_.span = span.size;
    if (std::ranges::count(context_.lengths, span.size) == std::ssize(context_.lengths)) return;
    changes_.push_back(fmt::format(
        "is per {}, and so scaled to periods of {}{}", span.name, lengths_text(context_.lengths),
        span.size == kDayLength ? ", with every day of the week counted" : ""));
  }

  // Beside figures that name a unit, those that name none may have been meant in it or not.
  void state_bare_figures() {
    const bool is_uneven =
        std::ranges::adjacent_find(context_.lengths, std::not_equal_to()) != context_.lengths.end();
    for (const Figures& figures : all_) {
      if (!figures.is_filled) continue;
      const Measure& measure = figures.measure;
      const Dimension& dimension = figures.spec->dimension;
      std::vector<std::string> guesses;
      if (has_time_in_it(figures) && measure.time.name.empty() && time_ != nullptr) {
        guesses.push_back(fmt::format("in {}s", time_->measure.time.name));
      }
      const auto is_scaled_alike = [&](const Figures& other) {
        const Dimension& its = other.spec->dimension;
        return other.measure.scale != 1 && ((its.money == 1 && dimension.money == 1) ||
                                            (its.goods == 1 && dimension.goods != 0));
      };
      const bool is_bare = measure.scale == 1 && measure.per == 1 && measure.currency.empty() &&
                           measure.goods.name.empty();
      if (is_bare && std::ranges::any_of(all_, is_scaled_alike))
        guesses.emplace_back("unscaled, unlike figures in thousands or millions");
      if (is_uneven && !reader_.keeps_periods() && dimension.accrues && measure.span.name.empty() &&
          figures.table->spec().field == nullptr) {
        guesses.push_back(fmt::format("the same for every period, though they last {}",
                                      lengths_text(context_.lengths)));
      }
      if (!guesses.empty()) state(Weight::kGuess, figures, "is taken to be " + in_a_row(guesses));
    }
  }

  std::vector<Figures> all_;
  const UnitContext& context_;
  CellReader& reader_;
  Findings& findings_;
  // The first that name a unit, and the first that name another.
  const Figures* time_ = nullptr;
  const Figures* other_time_ = nullptr;
  const Figures* goods_ = nullptr;
  const Figures* other_goods_ = nullptr;
  const Figures* timed_by_cells_ = nullptr;
  // For each of all_.
  std::vector<Conversion> for_cells_;
  // Of the figures at hand.
  Conversion conversion_;
  std::vector<std::string> changes_;
};

}  // namespace

int column_of_value(const Table& items) {
  const int cost = items.column("unit_cost");
  return items.column(kUnitValue) != kAbsent || &items.spec() != &kItems ? items.column(kUnitValue)
                                                                         : cost;
}

void settle_units(std::vector<Figures> all, const UnitContext& context, CellReader& reader) {
  UnitSettler(std::move(all), context, reader).settle();
}

}  // namespace flexlot::tables
