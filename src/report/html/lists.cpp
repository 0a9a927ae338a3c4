// What changed against the start, and which sales are lost.
#include <fmt/format.h>

#include <algorithm>

#include "report/figures.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"

namespace flexlot::html {
namespace {

constexpr int kRowsInView = 12;
constexpr int kMostListedRows = 1000;
constexpr std::size_t kMostLostPeriods = 8;

// A table whose later rows are folded away. `row_of` gives the row of each index.
template <typename Row>
std::string folded_table(std::string_view label, const std::vector<std::string>& headings,
                         std::size_t size, std::string_view noun, Row row_of) {
  const int count = static_cast<int>(size);
  const int shown = std::min(count, kMostListedRows);
  std::string in_view;
  std::string folded;
  for (int k = 0; k < shown; ++k) (k < kRowsInView ? in_view : folded) += row_of(k);
  std::string text = table(label, headings, in_view);
  if (!folded.empty()) {
    text += fmt::format(
        "<details class=\"more\"><summary><span class=\"who\">{} "
        "more</span></summary>\n{}</details>\n",
        shown - kRowsInView, table(fmt::format("{}, continued", label), headings, folded));
  }
  return text + left_out(count - shown, noun);
}

}  // namespace

std::string changes_section(const Subject& subject) {
  if (!subject.changes || subject.changes->lots.empty()) return "";
  const Instance& instance = subject.instance;
  const auto side = [&](const std::optional<Lot>& lot) {
    if (!lot) return cell("");
    return cell(fmt::format("{} on {} in {}", quantity(lot->quantity),
                            name(instance.machines[lot->machine].name),
                            name(instance.periods[lot->period])));
  };
  const auto row_of = [&](int k) {
    const LotChange& change = subject.changes->lots[k];
    return row(name(instance.items[(change.before ? change.before : change.after)->item].name),
               cell(to_string(change.kind)) + side(change.before) + side(change.after));
  };
  return section("changes", "What changed against the start",
                 "<p>The earliest lots come first.</p>\n" +
                     folded_table("Changed lots", {"Item", "Change", "In the start", "Now"},
                                  subject.changes->lots.size(), "change", row_of));
}

std::string lost_section(const Subject& subject) {
  if (subject.lost.empty()) return "";
  const Instance& instance = subject.instance;
  const auto row_of = [&](int k) {
    const Deficit& loss = subject.lost[k];
    const Item& item = instance.items[loss.item];
    const std::vector<double> lost = losses_of(instance, subject.verdict, loss.item);
    std::vector<std::string> periods;
    for (int t = 0; t < instance.period_count(); ++t) {
      if (lost[t] == 0) continue;
      periods.push_back(fmt::format("{} {} {}", quantity(lost[t]),
                                    item.backlog_cost ? "still late after" : "in",
                                    name(instance.periods[t])));
    }
    return row(name(item.name),
               cell(quantity(loss.units)) +
                   cell(percent(loss.units, item.demand.sum(instance.period_count()))) +
                   cell(rough(loss.cost)) + cell(listed(periods, kMostLostPeriods), "words"));
  };
  return section("lost", "Lost sales",
                 folded_table("Lost sales", {"Item", "Units", "Of its demand", "Cost", "When"},
                              subject.lost.size(), "item", row_of));
}

}  // namespace flexlot::html
