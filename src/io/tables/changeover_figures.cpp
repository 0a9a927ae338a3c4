// Which machines a table of changeovers is for, whether it holds times or costs, and their units.
#include <fmt/format.h>

#include <algorithm>

#include "io/tables/merged_figures.hpp"
#include "io/tables/plant_setups.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

// Takes the machines' names out of the captions, where they could pass for units.
void take_machines(ChangeoverSource& source, const MachineMentions& mentions, Findings& findings) {
  for (std::string& caption : source.captions) {
    MachineMentions::Found found = mentions.in(caption);
    if (source.machines.empty() && found.has_unknown) {
      findings.fault(source.table->place(),
                     fmt::format("{} seems to name a machine, but none of the plant's. Spell it as "
                                 "the table of machines does, or take it out.",
                                 quote(caption)));
    }
    if (source.machines.empty()) source.machines = std::move(found.names);
    caption = std::move(found.rest);
  }
}

std::string units_of(const ChangeoverSource& source, Effort effort) {
  for (const std::string& caption : source.captions) {
    if (std::string units = units_in(caption, effort); !units.empty()) return units;
  }
  return "";
}

std::optional<Effort> effort_of(const ChangeoverSource& source, const std::vector<int>& columns) {
  for (const std::string& caption : source.captions) {
    if (const std::optional<Effort> effort = effort_in(caption)) return effort;
  }
  for (const Row& row : std::span(source.table->rows())
                            .first(std::min<std::size_t>(source.table->rows().size(), 2))) {
    for (const Cell& cell : row.cells) {
      if (!std::ranges::binary_search(columns, cell.column())) continue;
      if (const std::optional<Effort> effort = effort_in(cell.text())) return effort;
    }
  }
  return std::nullopt;
}

void add_matrix_figures(ChangeoverSource& source, std::vector<Figures>& all, Findings& findings) {
  Table& table = *source.table;
  const int side = table.column("from");
  Figures figures{.table = &table, .place = table.place(table.headings(), side)};
  for (const Cell& heading : table.headings().cells) {
    if (heading.column() > side) figures.slots.push_back(heading.column());
  }
  const std::optional<Effort> effort = effort_of(source, figures.slots);
  if (!effort) {
    findings.assumptions().add(Weight::kDoubt, table.place(),
                               "nothing says whether the matrix holds times or costs, so it is "
                               "taken to hold times. Put \"time\" or \"cost\" in its corner.");
  }
  source.effort = effort.value_or(Effort::kTime);
  figures.spec = &kChangeovers[source.effort == Effort::kTime ? "time" : "cost"];
  if (measure_figures(figures, "", units_of(source, source.effort), findings))
    all.push_back(std::move(figures));
}

void add_list_figures(ChangeoverSource& source, std::vector<Figures>& all, CellReader& reader) {
  for (Figures& figures : figures_in(*source.table, reader)) {
    // Such as a sheet "Changeover minutes", which has no brackets.
    const std::string units = units_of(source, Effort::kTime);
    if (figures.spec->name == "time" && figures.measure.time.name.empty() && !units.empty()) {
      measure_figures(figures, source.table->headings().at(figures.slots[0]).text(), units,
                      reader.findings());
    }
    all.push_back(std::move(figures));
  }
}

}  // namespace

std::vector<Figures> changeover_figures(PlantDraft& draft, std::vector<ChangeoverSource>& sources) {
  std::vector<Figures> all;
  if (sources.empty()) return all;
  const MachineMentions mentions(draft.machines, draft.groups);
  for (ChangeoverSource& source : sources) {
    take_machines(source, mentions, draft.reader.findings());
    refuse_merged_figures(*source.table, draft.reader.findings());
    if (source.table->is_wide()) {
      add_matrix_figures(source, all, draft.reader.findings());
    } else {
      add_list_figures(source, all, draft.reader);
    }
  }
  return all;
}

}  // namespace flexlot::tables
