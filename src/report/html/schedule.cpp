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

// Behind the bars, and under those that have a firm lot.
std::string commitment_marks(const Subject& subject, std::span<const LinkUse> uses) {
  const int frozen = subject.instance.frozen_periods;
  std::string firm;
  for (int t = 0; subject.rules.has(LotRule::kFirmLots) && t < subject.instance.period_count();
       ++t) {
    const auto is_firm = [&](const LinkUse& use) {
      const Link& link = subject.instance.links[use.link];
      return subject.firm.has(link.item, link.machine, t);
    };
    if (std::ranges::any_of(uses, is_firm)) firm += fmt::format("M{}.3 107h.4v11h-.4z", t);
  }
  return path("frozen", frozen > 0 ? fmt::format("M0 -8H{}V122H0z", frozen) : "") +
         path("firm", firm);
}

// A bar's height is its load. A full one is dark and has a cap, or with overtime a peak that grows
// with it. A closed period has a cross.
std::string load_chart(const Subject& subject, int machine) {
  const Machine& own = subject.instance.machines[machine];
  std::string usual;
  std::string full;
  std::string closed;
  std::string peaks;
  for (int t = 0; t < subject.instance.period_count(); ++t) {
    const double capacity = own.capacity[t];
    const double overtime = overtime_in(subject.instance, subject.verdict, machine, t);
    if (overtime > 0) {
      peaks += fmt::format("M{}.1 18h.8l-.4 -{:.0f}z", t,
                           10 + 18 * std::min(overtime / own.overtime[t], 1.0));
    }
    if (capacity == 0) {
      closed += fmt::format("M{0}.3 45l.4 45M{0}.3 90l.4 -45", t);
    } else if (is_full(subject.instance, subject.verdict, machine, t)) {
      full += (overtime > 0 ? "" : bar(t, 0, 12)) + bar(t, 22, 100);
    } else if (const double load = subject.verdict.load[machine][t]; load > 0) {
      usual += bar(t, 100 - 78 * load / capacity, 100);
    }
  }
  return path("load", usual) + path("full", full) + path("closed", closed) +
         path("overtime", peaks);
}

std::string overtime_row(const Subject& subject, int machine, int first, int end) {
  if (subject.instance.machines[machine].overtime.max() == 0) return "";
  std::string cells;
  for (int t = first; t < end; ++t) {
    const double overtime = overtime_in(subject.instance, subject.verdict, machine, t);
    cells += cell(overtime > 0 ? quantity(overtime) : "");
  }
  return row("Overtime", cells);
}

std::string key_to_the_rules(const Subject& subject) {
  std::string text;
  if (subject.rules.has(LotRule::kOvertime)) text += "A peak is overtime. ";
  if (subject.rules.has(LotRule::kFirmLots)) text += "A dash below marks a firm lot. ";
  if (subject.rules.has(LotRule::kFrozenPeriods)) text += "Frozen periods are shaded. ";
  return text;
}

std::string lot_rows(const Subject& subject, int machine, std::span<const LinkUse> uses, int first,
                     int end) {
  const Instance& instance = subject.instance;
  std::string rows;
  for (const LinkUse& use : uses) {
    const Link& link = instance.links[use.link];
    std::string cells;
    for (int t = first; t < end; ++t) {
      cells += subject.firm.has(link.item, machine, t)
                   ? cell("firm " + quantity(use.made[t]), "is-firm")
                   : cell(use.has_lot[t] ? quantity(use.made[t]) : "");
    }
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
  return rows + row("Load", loads, "sum") + overtime_row(subject, machine, first, end);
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
    lines.push_back({name(label), commitment_marks(subject, uses) + load_chart(subject, j),
                     fmt::format("{}, full in {} of {}", percent(use.used, use.available),
                                 use.full_periods, use.working_periods)});
    if (use.overtime > 0) lines.back().remark += ", overtime " + quantity(use.overtime);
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
          "a cap is full, and a cross is closed. {}{}</p>\n{}{}",
          counted(subject.plan.lots.size(), "lot"), percent(all.used, all.available),
          key_to_the_rules(subject),
          has_tables ? "Each machine opens to show its lots."
                     : "The lots are too many for this page, and the plan's workbook has them.",
          strips(instance, lines), left_out(instance.machine_count() - shown, "machine")));
}

}  // namespace flexlot::html
