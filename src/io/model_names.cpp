#include "io/model_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_set>

#include "model/lot_rules.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

// Three of these and a role stay within CBC's longest name.
constexpr std::size_t kLongestPart = 20;
constexpr std::size_t kLongestName = 100;

// In the order of mip::Role.
constexpr auto kRoleNames =
    std::to_array<std::string_view>({"make",        "setup",       "buy",
                                     "stock",       "backlog",     "one",
                                     "multiples",   "shortfall",   "lost",
                                     "stock_out",   "overtime",    "setup",
                                     "initial",     "mounted",     "stays",
                                     "unchanged",   "change",      "rank",
                                     "balance",     "needs_setup", "capacity",
                                     "needs_link",  "budget",      "link_count",
                                     "one_is_1",    "cover",       "min_lot",
                                     "storage",     "no_stock",    "needs_stock_out",
                                     "one_initial", "one_mounted", "needs_mounting",
                                     "stays_from",  "stays_to",    "any_stays",
                                     "no_change",   "firm_visit",  "arrives",
                                     "leaves",      "before",      "mounted_link"});
static_assert(kRoleNames.size() == static_cast<std::size_t>(mip::Role::kMountedLink) + 1);

// The lines that come before those on changed names.
constexpr int kPlainLegendLines = 8;
constexpr auto kRulesLegend = std::to_array<const char*>(
    {"Receipts and firm lots count as initial stock, and firm lots are paid for in the cost of "
     "one.",
     "multiples(item,machine,period)  in place of make: the quantity in whole lot multiples",
     "shortfall(item,period)      under the safety stock; stock is then what is over it",
     "lost(item,period)           sales lost in the period",
     "stock_out(item,period)      1 if sales may be lost, and then no stock may be kept",
     "overtime(machine,period)    time beyond the capacity"});
constexpr auto kSetupsLegend = std::to_array<const char*>(
    {"On a machine that keeps its setup, setup is 1 only if the item is set up anew, and:",
     "initial(item,machine)         always 1: what it is set up for at the start",
     "mounted(item,machine,period)  1 if it is set up for the item at the end of the period",
     "stays(item,machine,period)    1 if it is so all through the period",
     "unchanged(machine,period)     1 if it has no setup in the period",
     "change(from,to,machine,period)  1 if it goes from one item straight to the other",
     "rank(item,machine,period)     rises along the period's setups",
     "A name lacks its first item where the machine is set up for none. __3 is the third item."});

// U+00C0 to U+017F without their accents.
constexpr std::string_view kUnaccented =
    "AAAAAAACEEEEIIIIDNOOOOO_OUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty"
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiJjJjKkkLlLlLlL"
    "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
static_assert(kUnaccented.size() == 0x180 - 0xC0);

// The letter or digit for one character, an underscore for any other, and 0 for a loose accent.
char plain_letter(std::string_view character) {
  const auto byte = [&](int k) { return static_cast<unsigned char>(character[k]); };
  if (character.size() == 2) {
    const unsigned code = (byte(0) & 0x1FU) << 6U | (byte(1) & 0x3FU);
    if (code >= 0xC0 && code < 0x180) return kUnaccented[code - 0xC0];
    if (code >= 0x300 && code < 0x370) return 0;
  }
  const char first = character[0];
  const bool is_plain = (first >= '0' && first <= '9') || (first >= 'A' && first <= 'Z') ||
                        (first >= 'a' && first <= 'z');
  return is_plain ? first : '_';
}

std::string plain_name(std::string_view name, const std::string& fallback) {
  std::string plain;
  while (!name.empty() && plain.size() < kLongestPart) {
    const int length = std::max(utf8_length(name), 1);
    const char letter = plain_letter(name.substr(0, length));
    name.remove_prefix(length);
    if (letter == 0 || (letter == '_' && (plain.empty() || plain.back() == '_'))) continue;
    plain += letter;
  }
  if (plain.ends_with('_')) plain.pop_back();
  return plain.empty() ? fallback : plain;
}

template <typename Named>
std::vector<std::string> names_of(const std::vector<Named>& things) {
  std::vector<std::string> names;
  names.reserve(things.size());
  for (const Named& thing : things) names.push_back(thing.name);
  return names;
}

}  // namespace

ModelNames::ModelNames(const Instance& instance, std::span<const Scenario> scenarios)
    : legend_{fmt::format("The flexlot model of {}. Its optimum is the least cost of a plan.",
                          quote(instance.name)),
              "make(item,machine,period)   the quantity of a lot",
              "setup(item,machine,period)  1 if there is a lot",
              "buy(item,machine)           1 if the link may be used; installed links have none",
              "stock(item,period)          held after the period, beyond initial stock",
              "backlog(item,period)        late after the period",
              "one                         always 1; its cost is that of holding initial stock",
              "Demand in the balance rows is net of initial stock."},
      title_(plain_name(instance.name, "flexlot")),
      items_(plain_names("item", names_of(instance.items))),
      machines_(plain_names("machine", names_of(instance.machines))),
      periods_(plain_names("period", instance.periods)) {
  if (keeps_setups(instance))
    legend_.insert(legend_.begin() + kPlainLegendLines, kSetupsLegend.begin(), kSetupsLegend.end());
  if (!rules_in(instance).is_empty())
    legend_.insert(legend_.begin() + kPlainLegendLines, kRulesLegend.begin(), kRulesLegend.end());
  if (scenarios.empty()) return;
  legend_.front() = fmt::format(
      "The flexlot model of {} over {} scenarios. Its optimum is the least expected cost.",
      quote(instance.name), scenarios.size());
  legend_.emplace_back(
      "Each name but buy, budget and one begins with its scenario, as in s2_make.");
  for (std::size_t s = 0; s < scenarios.size(); ++s)
    legend_.push_back(fmt::format("s{} is {}", s + 1, quote(scenarios[s].name)));
}

std::vector<std::string> ModelNames::plain_names(std::string_view kind,
                                                 const std::vector<std::string>& originals) {
  // A name that needs no change keeps it, wherever it stands in the list.
  std::unordered_set<std::string> taken(originals.begin(), originals.end());
  std::vector<std::string> names;
  for (const std::string& original : originals) {
    const std::size_t number = names.size() + 1;
    std::string& name = names.emplace_back(plain_name(original, fmt::format("{}{}", kind, number)));
    if (name == original) continue;
    // No plain name has two underscores in a row, so the number makes it unique.
    if (!taken.insert(name).second) name += fmt::format("__{}", number);
    legend_.push_back(fmt::format("{} {} is {}", kind, name, quote(original)));
  }
  return names;
}

std::string ModelNames::of(const mip::Meaning& meaning) const {
  std::string parts;
  if (meaning.item >= 0) parts += "," + items_[meaning.item];
  if (meaning.machine >= 0) parts += "," + machines_[meaning.machine];
  if (meaning.period >= 0) parts += "," + periods_[meaning.period];
  if (meaning.piece > 0) parts += fmt::format(",{}", meaning.piece + 1);
  std::string role(kRoleNames.at(static_cast<std::size_t>(meaning.role)));
  if (meaning.scenario >= 0) role = fmt::format("s{}_{}", meaning.scenario + 1, role);
  if (meaning.from >= 0) {
    const std::string name = fmt::format("{}({}{})", role, items_[meaning.from], parts);
    // No plain name begins with an underscore.
    return name.size() <= kLongestName ? name
                                       : fmt::format("{}(__{}{})", role, meaning.from + 1, parts);
  }
  return parts.empty() ? role : fmt::format("{}({})", role, parts.substr(1));
}

}  // namespace flexlot
