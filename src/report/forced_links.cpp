#include "report/forced_links.hpp"

#include <fmt/format.h>

#include "report/figures.hpp"
#include "report/sentences.hpp"

namespace flexlot {

std::string forced_links_text(const Instance& instance, const NameStyle& name) {
  if (instance.forced_links.empty()) return "";
  std::vector<std::string> names;
  double cost = 0;
  for (const ForcedLink& link : instance.forced_links) {
    names.push_back(fmt::format("{} on {}", name(link.name.item), name(link.name.machine)));
    cost += link.cost;
  }
  return fmt::format(" Also buy the {}, whose {} is already off the budget: {}.",
                     names.size() == 1 ? "forced link" : "forced links", amount(cost),
                     listed(names, names.size()));
}

std::string_view no_link_text(const Instance& instance) {
  return instance.forced_links.empty() ? "No new link." : "No link but those forced.";
}

}  // namespace flexlot
