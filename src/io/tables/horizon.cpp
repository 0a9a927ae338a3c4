#include "io/tables/horizon.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "flexlot/instance.hpp"
#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/calendar.hpp"
#include "io/tables/period_headings.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::Stamp;
using Unit = Stamp::Unit;

class HorizonFinder {
 public:
  HorizonFinder(const Table& demand, const Mentions& mentions, CellReader& reader)
      : table_(demand),
        mentions_(mentions),
        findings_(reader.findings()),
        is_exact_(reader.keeps_periods()),
        dating_(dating_of(mentions.labels,
                          {.pairs_are_weeks = unit_in_heading(demand) == Unit::kWeek})),
        period_of_(mentions.labels.size(), kAbsent) {}

  Horizon find() && {
    const std::vector<int> kept = mentions_of_periods();
    if (!is_exact_ && dating_.ambiguous && std::ranges::count(kept, *dating_.ambiguous) > 0) {
      findings_.fault(place(*dating_.ambiguous),
                      ambiguous_date(mentions_.labels[*dating_.ambiguous]));
      return {};
    }
    merge_spellings(kept);
    if (firsts_.empty()) {
      findings_.fault(table_.place(),
                      "it names no period. Give a column for each period, or rows of item, period "
                      "and quantity.");
      return {};
    }
    const auto is_date = [&](int k) {
      return dating_.stamps[k].unit == Unit::kDay && dating_.stamps[k].year != 0;
    };
    if (firsts_.size() > kMaxPeriods && !std::ranges::all_of(firsts_, is_date)) {
      require_count("periods", static_cast<double>(firsts_.size()), kMaxPeriods);
    }
    if (!is_exact_) put_in_order();
    Horizon horizon{.overdue = overdue_};
    std::vector<int> place_of(firsts_.size());
    for (const int k : firsts_) {
      place_of[period_of_[k]] = static_cast<int>(horizon.labels.size());
      horizon.stamps.push_back(dating_.stamps[k]);
      horizon.labels.push_back(!is_exact_ && is_date(k) ? dating_.stamps[k].iso_date()
                                                        : mentions_.labels[k]);
    }
    for (const int period : period_of_)
      horizon.of_mention.push_back(period == kAbsent ? kAbsent : place_of[period]);
    return horizon;
  }

 private:
  std::string place(int mention) const {
    return table_.place(mentions_.places[mention].row, mentions_.places[mention].column);
  }

  std::vector<int> mentions_of_periods() {
    constexpr auto kWords = sheets::Vocabulary::kFull;
    const bool is_lenient_grid = table_.is_wide() && !is_exact_;
    std::vector<int> kept;
    for (int k = 0; k < std::ssize(mentions_.labels); ++k) {
      const std::string& label = mentions_.labels[k];
      const Stamp& stamp = dating_.stamps[k];
      if (label.empty() || (mentions_.places[k].has_words && stamp.unit == Unit::kNone)) continue;
      if (is_lenient_grid && !stamp.is_calendar() && is_other_heading(label, kWords)) continue;
      if (!is_exact_ && stamp.unit == Unit::kNone && is_heading(label, kDemand[kPastDue])) {
        overdue_.push_back(k);
      } else if (is_exact_ || !beside_total_word(label)) {
        kept.push_back(k);
      }
    }
    if (is_lenient_grid && !keep_main_family(kept, mentions_.labels, dating_.stamps, kWords) &&
        !kept.empty()) {
      std::vector<std::string> labels;
      labels.reserve(kept.size());
      for (const int k : kept) labels.push_back(quote(mentions_.labels[k]));
      findings_.assumptions().add(Weight::kGuess, table_.place(),
                                  fmt::format("the periods are taken to be {}.", in_a_row(labels)));
    }
    if (!table_.is_wide() && !is_exact_) refuse_odd_labels(kept);
    return kept;
  }

  // Among dates, "ASAP" or "Stock" must not become a period.
  void refuse_odd_labels(std::vector<int>& kept) const {
    const auto is_odd = [&](int k) { return dating_.stamps[k].unit == Unit::kNone; };
    if (2 * std::ranges::count_if(kept, is_odd) >= std::ssize(kept)) return;
    for (const int k : kept) {
      if (!is_odd(k)) continue;
      findings_.fault(
          place(k),
          fmt::format("{} is not spelt like the other periods, so its place in time is unknown. "
                      "Correct it, or delete its rows.",
                      quote(mentions_.labels[k])));
    }
    std::erase_if(kept, is_odd);
  }

  void merge_spellings(const std::vector<int>& kept) {
    std::map<std::pair<Stamp, std::string>, int> periods;
    for (const int k : kept) {
      const std::string& label = mentions_.labels[k];
      std::pair<Stamp, std::string> key({}, label);
      if (!is_exact_) {
        const Stamp& stamp = dating_.stamps[k];
        key = {stamp, stamp.unit == Unit::kNone ? sheets::name_key(label) : ""};
      }
      const auto [period, is_new] = periods.emplace(std::move(key), firsts_.size());
      if (is_new) firsts_.push_back(k);
      period_of_[k] = period->second;
    }
  }

  Steps steps() const {
    Steps steps;
    if (table_.is_wide()) {
      for (int t = 1; t < std::ssize(firsts_); ++t) steps.emplace(t - 1, t);
      return steps;
    }
    const int items = table_.column("item");
    std::unordered_map<std::string_view, int> latest;
    for (std::size_t k = 0; k < mentions_.by_row.size(); ++k) {
      const int period = mentions_.by_row[k] < 0 ? kAbsent : period_of_[mentions_.by_row[k]];
      if (period == kAbsent) continue;
      int& before = latest.try_emplace(table_.rows()[k].at(items).text(), period).first->second;
      if (before != period) steps.insert({before, period});
      before = period;
    }
    return steps;
  }

  void put_in_order() {
    const auto stamps_of_periods = [&] {
      std::vector<Stamp> stamps;
      stamps.reserve(firsts_.size());
      for (const int k : firsts_) stamps.push_back(dating_.stamps[k]);
      return stamps;
    };
    std::vector<int> order = in_order_of_time(stamps_of_periods(), steps());
    for (int& period : order) period = firsts_[period];
    if (table_.is_wide() && order != firsts_) {
      findings_.warn(table_.place(),
                     fmt::format("its periods are put in order of time, from {} to {}.",
                                 quote(mentions_.labels[order.front()]),
                                 quote(mentions_.labels[order.back()])));
    }
    firsts_ = std::move(order);
  }

  const Table& table_;
  const Mentions& mentions_;
  Findings& findings_;
  bool is_exact_;
  Dating dating_;
  // For each period its first mention, and for each mention its period as first numbered.
  std::vector<int> firsts_;
  std::vector<int> period_of_;
  std::vector<int> overdue_;
};

}  // namespace

Unit unit_in_heading(const Table& demand) {
  const sheets::Terms terms =
      sheets::terms_of(demand.headings().at(demand.column("period")).text());
  if (has_term(terms, "week")) return Unit::kWeek;
  return has_term(terms, "month") ? Unit::kMonth : Unit::kNone;
}

Horizon horizon_of(const Table& demand, const Mentions& mentions, CellReader& reader) {
  return HorizonFinder(demand, mentions, reader).find();
}

std::string ambiguous_date(std::string_view label) {
  return fmt::format(
      "{} is ambiguous: either number could be the month. Write the dates as year-month-day, such "
      "as 2027-04-03, or with the month's name.",
      quote(label));
}

}  // namespace flexlot::tables
