// Turns the rules of the links table into links.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/tables/defaults.hpp"
#include "io/tables/link_rules.hpp"
#include "io/tables/overrides.hpp"
#include "io/tables/plant_draft.hpp"
#include "model/limits.hpp"
#include "model/link_table.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

class LinkMaker {
 public:
  LinkMaker(PlantDraft& draft, const Table& table)
      : draft_(draft),
        table_(table),
        links_(draft.instance.links),
        index_(draft.items.size(), draft.machines.size()) {}

  void make(std::vector<LinkRule> rules) {
    const std::vector<std::pair<int, int>> pairs = possible_pairs(rules);
    require_link_periods(static_cast<double>(pairs.size()),
                         std::max(draft_.instance.period_count(), 1));
    links_.reserve(pairs.size());
    for (const auto& [i, j] : pairs) links_.push_back({i, j});
    is_given_.assign(fields_.size(), std::vector<bool>(pairs.size()));
    std::ranges::stable_sort(rules, {}, &LinkRule::rank);
    for (const LinkRule& rule : rules) apply(rule);
    state_defaults();
    drop_unavailable();
  }

 private:
  static constexpr int kBarred = -2;

  template <typename Visit>
  void each_pair(const LinkRule& rule, Visit visit) const {
    const bool is_every_item = rule.item == kAbsent;
    const int end = is_every_item ? draft_.items.size() : rule.item + 1;
    for (int i = is_every_item ? 0 : rule.item; i < end; ++i) {
      if (rule.reach == LinkRule::Reach::kOne) {
        visit(i, rule.target);
      } else if (rule.reach == LinkRule::Reach::kGroup) {
        for (const int j : draft_.members[rule.target]) visit(i, j);
      } else {
        for (int j = 0; j < draft_.machines.size(); ++j) visit(i, j);
      }
    }
  }

  // In the order of their first rows. Only a row for the very pair outweighs a "never".
  std::vector<std::pair<int, int>> possible_pairs(const std::vector<LinkRule>& rules) {
    for (const LinkRule& rule : rules) {
      if (!rule.is_barred || rule.period >= 0) continue;
      each_pair(rule, [&](int i, int j) { index_.set(i, j, kBarred); });
    }
    std::vector<std::pair<int, int>> pairs;
    for (const LinkRule& rule : rules) {
      if (rule.is_barred || rule.is_default || rule.period >= 0) continue;
      each_pair(rule, [&](int i, int j) {
        const int known = index_.find(i, j);
        if (known >= 0 || (known == kBarred && !rule.names_one_pair())) return;
        index_.set(i, j, static_cast<int>(pairs.size()));
        pairs.emplace_back(i, j);
      });
    }
    return pairs;
  }

  void apply(const LinkRule& rule) {
    bool has_link = false;
    std::set<std::string_view> fixed;
    if (rule.is_barred) fixed.insert("installed");
    each_pair(rule, [&](int i, int j) {
      if (index_.find(i, j) < 0) return;
      has_link = true;
      if (int& first = links_[index_.find(i, j)].available_from; rule.available_from) {
        if (rule.period < 0) first = *rule.available_from;
        if (first != *rule.available_from) fixed.insert(kAvailableFrom);
      }
      for (std::size_t k = 0; k < rule.values.size(); ++k) {
        if (rule.values[k] && !apply(rule, k, index_.find(i, j))) fixed.insert(fields_[k].name);
      }
    });
    if (rule.period < 0) return;
    Findings& findings = draft_.reader.findings();
    if (!has_link && !rule.is_default) report_no_usual_row(table_, rule.row, findings);
    for (const std::string_view name : fixed)
      report_fixed_value(*rule.table, rule.row, name, findings);
  }

  // Of the field with index `k`. False if the rule would make it differ by period, and it cannot.
  bool apply(const LinkRule& rule, std::size_t k, int index) {
    const Field<Link>& field = fields_[k];
    Link& link = links_[index];
    const PerPeriod values = field.dimension.accrues
                                 ? draft_.by_period(*rule.table, rule.row,
                                                    rule.table->column(field.name), *rule.values[k])
                                 : *rule.values[k];
    const double value = values[std::max(rule.period, 0)];
    if (rule.period < 0) {
      field.assign(link, values);
      is_given_[k][index] = true;
    } else if (PerPeriod* series = field.series(link)) {
      series->set(rule.period, draft_.instance.period_count(), value);
    } else {
      return field.is_given(link) && field.at(link) == value;
    }
    return true;
  }

  void drop_unavailable() {
    std::vector<std::string> pairs;
    std::erase_if(links_, [&](const Link& link) {
      if (link.available_from < std::max(draft_.instance.period_count(), 1)) return false;
      pairs.push_back(fmt::format("{} on {}", quote(draft_.items.name(link.item)),
                                  quote(draft_.machines.name(link.machine))));
      return true;
    });
    if (pairs.empty()) return;
    draft_.reader.findings().assumptions().add(
        Weight::kGuess, table_.place(),
        fmt::format("what is available in no whole period of the plan is left out: {}.",
                    in_a_row(pairs)));
  }

  void state_defaults() const {
    for (std::size_t k = 0; k < fields_.size(); ++k) {
      std::ptrdiff_t count = 0;
      for (std::size_t index = 0; index < links_.size(); ++index) {
        const bool is_idle = links_[index].installed && fields_[k].name == "cost";
        if (!is_given_[k][index] && !is_idle) ++count;
      }
      state_default(table_, fields_[k], count, draft_.reader.findings());
    }
  }

  std::span<const Field<Link>> fields_ = fields_of<Link>();
  PlantDraft& draft_;
  const Table& table_;
  std::vector<Link>& links_;
  LinkTable index_;
  // By field and link.
  std::vector<std::vector<bool>> is_given_;
};

}  // namespace

void read_links(PlantDraft& draft, Table& links, const Table* items, const Table* machines) {
  std::vector<LinkRule> rules = read_link_rules(draft, links);
  for (const Table* table : {items, machines}) {
    if (table != nullptr)
      std::ranges::move(read_link_defaults(draft, *table), std::back_inserter(rules));
  }
  LinkMaker(draft, links).make(std::move(rules));
}

}  // namespace flexlot::tables
