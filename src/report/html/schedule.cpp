#include <fmt/format.h>

#include <algorithm>

#include "report/figures.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"
#include "report/markup.hpp"

namespace flexlot::html {
namespace {

// So many lines of lots are shown at once. More, and each machine is opened by a click or a key.
constexpr int kMostOpenLotRows = 40;

// A bar's height is its load. A full one is dark and has a cap, and a closed period has a cross.
std::string load_chart(const Subject& subject, int machine) {
  std::string usual;
  std::string full;
  std::string closed;
  for (int t = 0; t < subject.instance.period_count(); ++t) {
    const double capacity = subject.instance.machines[machine].capacity[t];
    if (capacity == 0) {
      closed += fmt::format("M{0}.3 45l.4 45M{0}.3 90l.4 -45", t);
    } else if (is_full(subject.instance, subject.verdict, machine, t)) {
      full += bar(t, 0, 12) + bar(t, 22, 100);
    } else if (const double load = subject.verdict.load[machine][t]; load > 0) {
      usual += bar(t, 100 - 78 * load / capacity, 100);
    }
  }
  return fmt::format(
      R"(<path class="load" d="{}"/><path class="full" d="{}"/><path class="closed" d="{}"/>)",
      usual, full, closed);
}

std::string lot_rows(const Subject& subject, int machine, std::span<const LinkUse> uses, int first,
                     int end) {
  const Instance& instance = subject.instance;
  std::string rows;
  for (const LinkUse& use : uses) {
    const Link& link = instance.links[use.link];
    std::string cells;
    for (int t = first; t < end; ++t) cells += cell(use.made[t] > 0 ? quantity(use.made[t]) : "");
    rows +=
        row(name(instance.items[link.item].name) + (link.installed ? "" : " <mark>new link</mark>"),
            cells);
  }
  std::string loads;
  for (int t = first; t < end; ++t) {
    const double capacity = instance.machines[machine].capacity[t];
    loads +=
        is_full(instance, subject.verdict, machine, t)
            ? cell("full", "is-full")
            : cell(capacity > 0 ? percent(subject.verdict.load[machine][t], capacity) : "closed");
  }
  return rows + row("Load", loads, "sum");
}

}  // namespace

std::string schedule_section(const Subject& subject) {
  const Instance& instance = subject.instance;
  const int periods = instance.period_count();
  const std::vector<MachineUse> machines = machine_uses(instance, subject.verdict);
  const int shown = std::min(instance.machine_count(), kMostStripPeriods / periods);
  const auto rows = std::ssize(subject.uses) + instance.machine_count();
  const bool has_tables = rows * periods <= kMostTableCells;

  std::vector<Strip> lines;
  for (int j = 0; j < shown; ++j) {
    const auto machine_of = [&](const LinkUse& use) { return instance.links[use.link].machine; };
    const auto is_before = [&](int end) {
      return std::ranges::partition_point(
          subject.uses, [&](const LinkUse& use) { return machine_of(use) < end; });
    };
    const std::span<const LinkUse> uses(is_before(j), is_before(j + 1));
    const MachineUse& use = machines[j];
    const std::string& label = instance.machines[j].name;
    lines.push_back({name(label), load_chart(subject, j),
                     fmt::format("{}, full in {} of {}", percent(use.used, use.available),
                                 use.full_periods, use.working_periods)});
    if (!has_tables) continue;
    lines.back().details =
        period_tables(instance, "Lots on " + xml_text(label),
                      [&](int first, int end) { return lot_rows(subject, j, uses, first, end); });
    lines.back().is_open = rows * tables_for(periods) <= kMostOpenLotRows;
  }
  const MachineUse all = sum_of(machines);
  return section(
      "schedule", "Schedule and load",
      fmt::format(
          "<p>{} use {} of the machines' time. Each bar is a period's load: a dark bar with "
          "a cap is full, and a cross is closed. {}</p>\n{}{}",
          counted(subject.plan.lots.size(), "lot"), percent(all.used, all.available),
          has_tables ? "Each machine opens to show its lots."
                     : "The lots are too many for this page, and the plan's workbook has them.",
          strips(instance, lines), left_out(instance.machine_count() - shown, "machine")));
}

}  // namespace flexlot::html
