// Each machine's lots on a time axis: a line for the whole horizon, which opens to a row for each
// period. A bar may be too narrow for its name, so each row also has its lots in words.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/timed_lots.hpp"
#include "report/figures.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"
#include "report/markup.hpp"

namespace flexlot::html {
namespace {

// In bytes: of the section, and about what a row and a lot take beside their names.
constexpr double kMostOrderBytes = 2.5e6;
constexpr double kBytesPerTurn = 230;
constexpr double kBytesPerTimedLot = 300;
// With more rows, only the first machine is open.
constexpr int kMostOpenTurns = 60;
// Of the axis: a narrower bar has no name.
constexpr double kNarrowestNamedBar = 0.035;

// The floor needs the first periods of every machine more than all periods of a few.
int periods_that_fit(const Subject& subject) {
  const Instance& instance = subject.instance;
  const auto size = [](const std::string& text) {
    return static_cast<double>(xml_text(text).size());
  };
  std::vector<double> bytes;
  bytes.reserve(instance.periods.size());
  for (const std::string& label : instance.periods)
    bytes.push_back(instance.machine_count() * (kBytesPerTurn + size(label)));
  for (const TimedLot& timed : subject.timed)
    bytes[timed.lot.period] += kBytesPerTimedLot + 2 * size(instance.items[timed.lot.item].name);
  int count = 0;
  for (double sum = 0; count < instance.period_count(); ++count) {
    sum += bytes[count];
    if (sum > kMostOrderBytes) break;
  }
  return count;
}

// 1, 2 or 5 times a power of ten, for three to seven ticks.
double tick_step(double length) {
  const double power = std::pow(10, std::floor(std::log10(length / 3)));
  const double ratio = length / 3 / power;
  return power * (ratio >= 5 ? 5 : (ratio >= 2 ? 2 : 1));
}

class MachineOrder {
 public:
  MachineOrder(const Subject& subject, int machine, int periods)
      : subject_(subject),
        machine_(subject.instance.machines[machine]),
        index_(machine),
        periods_(periods) {
    for (int t = 0; t < periods; ++t) {
      // Overtime that is allowed but never used must not squeeze the bars.
      length_ = std::max({length_, machine_.capacity[t], subject.verdict.load[machine][t]});
    }
    if (length_ == 0) length_ = 1;
  }

  // Changeovers stand above the production, and setups below it.
  std::string chart() const {
    std::string hours;
    std::string runs;
    std::string setups;
    std::string changeovers;
    for (int t = 0; t < periods_; ++t) {
      const auto box = [&](double from, double to, int top, int bottom) -> std::string {
        if (to <= from) return "";
        return fmt::format("M{:.3f} {}H{:.3f}V{}H{:.3f}z", t + 0.96 * from / length_, top,
                           t + 0.96 * to / length_, bottom, t + 0.96 * from / length_);
      };
      hours += box(0, machine_.capacity[t], 25, 75);
      for (const TimedLot& timed : lots_in(t)) {
        const double changed = timed.start + timed.changeover_time;
        changeovers += box(timed.start, changed, 0, 75);
        setups += box(changed, timed.production_start(), 25, 100);
        runs += box(timed.production_start(), timed.end, 25, 75);
      }
    }
    return path("hours", hours) + path("load", runs) + path("setups", setups) +
           path("changeovers", changeovers);
  }

  std::string rows() const {
    std::string text = R"(<div class="turn" aria-hidden="true"><div class="track ticks">)";
    const double step = tick_step(length_);
    for (int k = 0; k * step < 0.93 * length_; ++k)
      text += fmt::format(R"(<i style="left:{:.2f}%">{}</i>)", share(k * step), amount(k * step));
    text += "</div></div>\n";
    for (int t = 0; t < periods_; ++t) {
      text += fmt::format(
          "<div class=\"turn\">{}<div class=\"track\" "
          "aria-hidden=\"true\">{}</div><p>{}</p></div>\n",
          name(subject_.instance.periods[t]), bars(t), words(t));
    }
    return text;
  }

 private:
  std::span<const TimedLot> lots_in(int period) const {
    return lots_of_period(subject_.timed, index_, period);
  }

  double share(double time) const { return 100 * time / length_; }

  std::string piece(std::string_view kind, double from, double to,
                    std::string_view label = "") const {
    return fmt::format(R"(<i class="{}" style="left:{:.2f}%;width:{:.2f}%">{}</i>)", kind,
                       share(from), share(to - from), label);
  }

  std::string item_name(const TimedLot& timed) const {
    return name(subject_.instance.items[timed.lot.item].name);
  }

  std::string bars(int t) const {
    const double capacity = machine_.capacity[t];
    std::string text = capacity > 0 ? piece("open", 0, capacity) : "";
    for (const TimedLot& timed : lots_in(t)) {
      const double changed = timed.start + timed.changeover_time;
      const double begun = timed.production_start();
      const bool is_bare = timed.lot.quantity == 0;
      if (timed.changeover_time > 0) text += piece("changes", timed.start, changed);
      if (timed.needs_setup) text += piece(is_bare ? "sets-up bare" : "sets-up", changed, begun);
      if (is_bare) continue;
      text += piece(timed.needs_setup ? "makes" : "goes-on", begun, timed.end,
                    timed.end - begun >= kNarrowestNamedBar * length_ ? item_name(timed) : "");
    }
    const double overtime = overtime_in(subject_.instance, subject_.verdict, index_, t);
    return overtime > 0 ? text + piece("over", capacity, capacity + overtime) : text;
  }

  std::string lot_words(const TimedLot& timed) const {
    const Lot& lot = timed.lot;
    const std::string_view firm =
        subject_.firm.has(lot.item, lot.machine, lot.period) ? " firm" : "";
    if (lot.quantity == 0)
      return fmt::format("{}{} {}", item_name(timed), firm,
                         timed.needs_setup ? "setup only" : "stays set up");
    return fmt::format("{}{}&nbsp;{}{}", item_name(timed), firm, quantity(lot.quantity),
                       timed.needs_setup ? "" : " carried on");
  }

  std::string words(int t) const {
    std::vector<std::string> lots;
    SetupUse use;
    for (const TimedLot& timed : lots_in(t)) {
      lots.push_back(lot_words(timed));
      use.add(timed);
    }
    if (lots.empty()) return machine_.capacity[t] > 0 ? "idle" : "closed";
    std::string text = fmt::format("{}", fmt::join(lots, " → "));
    const auto add = [&](std::string_view what, double time) {
      if (time > 0) text += fmt::format(" · {}&nbsp;{}", what, quantity(time));
    };
    add("changeover time", use.changeover_time);
    add("setup time", use.setup_time);
    if (!is_full(subject_.instance, subject_.verdict, index_, t))
      add("idle", machine_.capacity[t] - subject_.verdict.load[index_][t]);
    add("overtime", overtime_in(subject_.instance, subject_.verdict, index_, t));
    return text;
  }

  const Subject& subject_;
  const Machine& machine_;
  int index_;
  int periods_;
  double length_ = 0;
};

std::string order_legend(const Subject& subject) {
  std::string keys;
  const auto key = [&](std::string_view kind, std::string_view meaning) {
    keys += fmt::format(R"(<span><i class="{}"></i> {}</span>)", kind, meaning);
  };
  if (subject.rules.has(LotRule::kChangeovers)) key("changes", "changeover");
  key("sets-up", "setup");
  key("makes", "production");
  key("goes-on", "carried on, with no setup");
  key("sets-up bare", "setup only, for a later lot");
  key("open", "idle");
  if (subject.rules.has(LotRule::kOvertime)) key("over", "overtime");
  return "<div class=\"legend\">" + keys + "</div>\n";
}

}  // namespace

std::string order_section(const Subject& subject) {
  if (subject.timed.empty()) return "";
  const Instance& instance = subject.instance;
  const int periods = periods_that_fit(subject);
  if (periods == 0) {
    return section(
        "order", "Running order",
        "<p>The lots are too many for this page, and the plan's workbook has them.</p>\n");
  }
  const std::vector<SetupUse> uses = setup_uses(instance, subject.timed);
  std::vector<Strip> lines;
  for (int j = 0; j < instance.machine_count(); ++j) {
    const MachineOrder order(subject, j, periods);
    const Machine& machine = instance.machines[j];
    lines.push_back({name(machine.name), order.chart(),
                     setups_text(uses[j]) + (machine.keeps_setup ? "" : "; it keeps none"),
                     order.rows(), j == 0 || instance.machine_count() * periods <= kMostOpenTurns});
  }
  return section(
      "order", "Running order",
      "<p>Each machine opens to a row for each period, along its time from the period's start. In "
      "a machine's line for all periods, changeovers stand out above and setups below.</p>\n" +
          order_legend(subject) + strips(instance, lines) +
          left_out(instance.period_count() - periods, "period"));
}

}  // namespace flexlot::html
