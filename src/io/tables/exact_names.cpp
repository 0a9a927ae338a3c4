#include "io/tables/exact_names.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/calendar.hpp"
#include "io/tables/period_headings.hpp"
#include "io/tables/plant_setups.hpp"

namespace flexlot::tables {
namespace {

constexpr auto kWritersWords = sheets::Vocabulary::kRelease1;
constexpr std::string_view kLongTableHeadings =
    " item items itemname itemcode itemid product productname productcode sku name rowlabels "
    "machine "
    "machines machinename machineid line resource workcenter workcentre period periods date week "
    "month "
    "day quantity qty demand units capacity hours value ";

bool is_read_as_it_stands(const std::string& name) {
  return Cell::of_text(0, name).kind() == sheets::Kind::kText && sheets::tidy(name) == name &&
         !beside_total_word(name, kWritersWords);
}

// Whether a wide table keeps them all, in their order and spelling.
bool keeps_its_periods(const std::vector<std::string>& labels) {
  if (!std::ranges::all_of(labels, is_read_as_it_stands) || needs_long_tables(labels)) return false;
  const Dating dating = dating_of(labels, {.vocabulary = kWritersWords});
  std::set<std::pair<sheets::Stamp, std::string>> distinct;
  Steps steps;
  for (int t = 0; t < std::ssize(labels); ++t) {
    const sheets::Stamp& stamp = dating.stamps[t];
    const bool is_free = stamp.unit == sheets::Stamp::Unit::kNone;
    if (is_free && is_other_heading(labels[t], kWritersWords)) return false;
    if (stamp.unit == sheets::Stamp::Unit::kDay && stamp.year != 0 && stamp.iso_date() != labels[t])
      return false;
    if (!distinct.emplace(stamp, is_free ? sheets::name_key(labels[t]) : "").second) return false;
    if (t > 0) steps.emplace(t - 1, t);
  }
  std::vector<int> all(labels.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<int> kept = all;
  keep_main_family(kept, labels, dating.stamps, kWritersWords);
  return !dating.ambiguous && kept == all && in_order_of_time(dating.stamps, steps) == all;
}

// The reader takes two spellings of a family for one, and a dash for none.
bool keeps_its_families(const std::vector<Item>& items) {
  std::map<std::string, std::set<std::string_view>> spellings;
  for (const Item& item : items)
    spellings[sheets::name_key(item.family_name())].insert(item.family_name());
  return std::ranges::all_of(items, [&](const Item& item) {
    return item.family.empty() || (is_read_as_it_stands(item.family) && !means_none(item.family) &&
                                   spellings[sheets::name_key(item.family)].size() == 1);
  });
}

bool keeps_its_scenarios(const std::vector<Scenario>& scenarios) {
  std::set<std::string> keys;
  return std::ranges::all_of(scenarios, [&](const Scenario& scenario) {
    return is_read_as_it_stands(scenario.name) && !beside_total_word(scenario.name) &&
           keys.insert(sheets::name_key(scenario.name)).second;
  });
}

bool is_full_grid(const sheets::Sheet& demand) {
  std::set<std::string_view> names;
  for (int k = 1; k < demand.row_count(); ++k) {
    const Row row = demand.row(k);
    const auto is_number = [](const Cell& cell) {
      return sheets::plain_number(cell.text()).has_value();
    };
    if (k > kMaxItems || row.cells.size() != demand.row(0).cells.size() ||
        !names.insert(row.cells[0].text()).second ||
        !std::ranges::all_of(row.cells.subspan(1), is_number)) {
      return false;
    }
  }
  return true;
}

}  // namespace

bool needs_long_tables(const std::vector<std::string>& periods) {
  return std::ranges::any_of(periods, [](const std::string& label) {
    return sheets::is_among(sheets::heading_key(label), kLongTableHeadings);
  });
}

bool needs_exact_names(const Instance& instance) {
  const bool are_names_kept =
      (instance.name.empty() || is_read_as_it_stands(instance.name)) &&
      std::ranges::all_of(instance.items, is_read_as_it_stands, &Item::name) &&
      std::ranges::all_of(instance.machines, is_read_as_it_stands, &Machine::name);
  return !are_names_kept || !keeps_its_families(instance.items) ||
         !keeps_its_scenarios(instance.scenarios) || !keeps_its_periods(instance.periods);
}

bool has_periods_as_written(const sheets::Sheet& demand, const sheets::Sheet& capacity,
                            bool is_exact) {
  if (demand.row_count() == 0 || capacity.row_count() == 0) return false;
  const Row top = demand.row(0);
  const Row twin = capacity.row(0);
  if (top.at(0).text() != "item" || twin.at(0).text() != "machine" ||
      top.cells.size() > kMaxPeriods + 1 ||
      !std::ranges::equal(top.cells.subspan(1), twin.cells.subspan(1), {}, &Cell::text,
                          &Cell::text)) {
    return false;
  }
  std::vector<std::string> labels;
  for (const Cell& cell : top.cells.subspan(1)) labels.emplace_back(cell.text());
  if (labels.empty()) return false;
  return is_exact ? !needs_long_tables(labels) : keeps_its_periods(labels) && is_full_grid(demand);
}

}  // namespace flexlot::tables
