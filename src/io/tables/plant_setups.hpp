// The steps that read setups that last, in this order.
#pragma once

#include <string_view>
#include <vector>

#include "io/tables/changeover_tables.hpp"
#include "io/tables/figures.hpp"
#include "io/tables/plant_draft.hpp"

namespace flexlot::tables {

/// Whether a cell with this text names no family or item, as a dash does.
bool means_none(std::string_view text);

/// Without changeovers, only a column that is headed "family" is read.
void read_families(PlantDraft& draft, Table& items, bool has_changeovers);
void read_initial_setups(PlantDraft& draft, Table& machines);

/// Completes the sources from their captions.
std::vector<Figures> changeover_figures(PlantDraft& draft, std::vector<ChangeoverSource>& sources);

/// The links and the machines' values must have been read.
void read_changeovers(PlantDraft& draft, const std::vector<ChangeoverSource>& sources);

/// Where the tables do not say which machines keep their setup, it is those that have a use for it.
/// Then states what is missing, and what has no effect.
void settle_kept_setups(PlantDraft& draft, const Table& machines,
                        const std::vector<ChangeoverSource>& sources);

/// Of all the sheets, for an assumption.
std::string place_of(const std::vector<ChangeoverSource>& sources);

}  // namespace flexlot::tables
