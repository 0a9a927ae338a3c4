#include "io/tables/horizon.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "flexlot/instance.hpp"
#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/calendar.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::Stamp;
using Unit = Stamp::Unit;

constexpr std::string_view kOtherHeadings =
    " note notes comment comments remark remarks description unit units uom customer category id "
    "code price value average avg mean min max extra ";

// Calendar periods of any length are one family, and so are counts with one prefix.
std::string family_of(const Stamp& stamp) {
  if (stamp.is_calendar()) return "calendar";
  return stamp.unit == Unit::kCount ? "count " + stamp.prefix : "";
}

bool sums_months(const Stamp& quarter, const std::vector<Stamp>& stamps) {
  return quarter.unit == Unit::kQuarter && std::ranges::any_of(stamps, [&](const Stamp& month) {
           const bool is_other_year = month.year * quarter.year != 0 && month.year != quarter.year;
           return month.unit == Unit::kMonth && (month.number + 2) / 3 == quarter.number &&
                  !is_other_year;
         });
}

// If half of the headings or more are of one family, the others are no periods.
void keep_main_family(std::vector<int>& headings, const std::vector<Stamp>& stamps) {
  std::map<std::string, std::size_t> sizes;
  for (const int k : headings) ++sizes[family_of(stamps[k])];
  sizes.erase("");
  const auto main =
      std::ranges::max_element(sizes, {}, [](const auto& size) { return size.second; });
  if (main == sizes.end() || 2 * main->second < headings.size()) return;
  std::erase_if(headings, [&](int k) {
    return family_of(stamps[k]) != main->first || sums_months(stamps[k], stamps);
  });
}

class HorizonFinder {
 public:
  HorizonFinder(const Table& demand, const Mentions& mentions, CellReader& reader)
      : table_(demand),
        mentions_(mentions),
        findings_(reader.findings()),
        is_exact_(reader.is_exact()),
        dating_(dating_of(mentions.labels)),
        period_of_(mentions.labels.size(), kAbsent) {}

  std::vector<std::string> labels() && {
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
    if (firsts_.size() > kMaxPeriods) {
      require_count("periods", static_cast<double>(firsts_.size()), kMaxPeriods);
    }
    if (!is_exact_) put_in_order();
    std::vector<std::string> labels;
    for (const int k : firsts_) {
      const Stamp& stamp = dating_.stamps[k];
      const bool is_date = !is_exact_ && stamp.unit == Unit::kDay && stamp.year != 0;
      labels.push_back(is_date ? stamp.iso_date() : mentions_.labels[k]);
    }
    return labels;
  }

 private:
  std::string place(int mention) const {
    return table_.place(mentions_.places[mention].row, mentions_.places[mention].column);
  }

  std::vector<int> mentions_of_periods() const {
    std::vector<int> kept;
    for (int k = 0; k < std::ssize(mentions_.labels); ++k) {
      const std::string& label = mentions_.labels[k];
      const bool is_other_column = mentions_.places[k].has_words ||
                                   (!is_exact_ && table_.is_wide() &&
                                    sheets::is_among(sheets::heading_key(label), kOtherHeadings));
      if (label.empty()) continue;
      if (is_other_column && dating_.stamps[k].unit == Unit::kNone) continue;
      if (is_exact_ || !beside_total_word(label)) kept.push_back(k);
    }
    if (table_.is_wide() && !is_exact_) keep_main_family(kept, dating_.stamps);
    return kept;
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
    if (table_.is_wide()) return;  // where a period without demand is not lost by accident
    if (const std::optional<int> gap = first_after_gap(stamps_of_periods())) {
      findings_.warn(
          place(firsts_[*gap]),
          fmt::format("the plan goes from {} straight to {}. If the machines can work in between, "
                      "list those periods too, with a demand of 0.",
                      quote(mentions_.labels[firsts_[*gap - 1]]),
                      quote(mentions_.labels[firsts_[*gap]])));
    }
  }

  const Table& table_;
  const Mentions& mentions_;
  Findings& findings_;
  bool is_exact_;
  Dating dating_;
  // For each period its first mention, and for each mention its period as first numbered.
  std::vector<int> firsts_;
  std::vector<int> period_of_;
};

}  // namespace

std::vector<std::string> horizon_of(const Table& demand, const Mentions& mentions,
                                    CellReader& reader) {
  return HorizonFinder(demand, mentions, reader).labels();
}

std::string ambiguous_date(std::string_view label) {
  return fmt::format(
      "{} is ambiguous: either number could be the month. Write the dates as year-month-day, such "
      "as 2027-04-03, or with the month's name.",
      quote(label));
}

}  // namespace flexlot::tables
