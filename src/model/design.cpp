#include "flexlot/design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "flexlot/error.hpp"
#include "model/link_table.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

constexpr auto kDesignNames =
    std::to_array<std::string_view>({"dedicated", "clusters", "chain", "total"});

// The machine that also makes this one's items. It may be the machine itself.
int helper_of(int machine, int machines, Design design) {
  if (design == Design::kChain) return (machine + machines - 1) % machines;
  return std::min(machine % 2 == 0 ? machine + 1 : machine - 1, machines - 1);
}

void require_homes(const Instance& instance, Design design) {
  std::vector<bool> has_home(instance.items.size());
  for (const Link& link : instance.links) {
    if (link.installed) has_home[link.item] = true;
  }
  const auto stray = std::find(has_home.begin(), has_home.end(), false);
  if (stray == has_home.end()) return;
  throw InputError(fmt::format(
      "design {}: {} has no installed link, and so no place in the pattern. Install one of its "
      "links, or choose design total.",
      to_string(design), quote(instance.items[stray - has_home.begin()].name)));
}

std::vector<int> neighbours_links(const Instance& instance, Design design) {
  require_homes(instance, design);
  const LinkTable table(instance);
  std::vector<int> links;
  for (const Link& own : instance.links) {
    if (!own.installed) continue;
    const int helper = helper_of(own.machine, instance.machine_count(), design);
    const int k = table.find(own.item, helper);
    if (k == kNoLink) {
      throw InputError(fmt::format(
          "design {}: {} would have to make {}, an item of {}, but no link joins the two. Add that "
          "link, reorder the machines, or choose another design.",
          to_string(design), quote(instance.machines[helper].name),
          quote(instance.items[own.item].name), quote(instance.machines[own.machine].name)));
    }
    if (!instance.links[k].installed) links.push_back(k);
  }
  std::sort(links.begin(), links.end());
  return links;
}

}  // namespace

std::string_view to_string(Design design) {
  return kDesignNames.at(static_cast<std::size_t>(design));
}

Design design_named(std::string_view name) {
  return static_cast<Design>(choice_named("design", name, kDesignNames));
}

std::vector<int> design_links(const Instance& instance, Design design) {
  if (design == Design::kDedicated) return {};
  if (design != Design::kTotal) return neighbours_links(instance, design);
  std::vector<int> links;
  for (int k = 0; k < instance.link_count(); ++k) {
    if (!instance.links[k].installed) links.push_back(k);
  }
  return links;
}

}  // namespace flexlot
