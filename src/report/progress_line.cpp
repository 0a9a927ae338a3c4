// What a terminal shows while a method works.
#include <fmt/format.h>

#include <algorithm>

#include "flexlot/report.hpp"
#include "model/text.hpp"
#include "report/figures.hpp"

namespace flexlot {

std::string summarize(const Progress& progress) {
  std::string line = fmt::format("{:5.1f} s  {}", progress.seconds,
                                 progress.cost ? "cost " + amount(*progress.cost) : "no plan yet");
  if (progress.lower_bound) line += "  bound " + amount(*progress.lower_bound);
  if (progress.lower_bound && progress.cost > 0) {
    line += fmt::format("  gap {:.2f}%",
                        100 * std::max(1 - *progress.lower_bound / *progress.cost, 0.0));
  }
  if (progress.moves > 0) {
    line += fmt::format("  {:.0f} million moves", static_cast<double>(progress.moves) / 1e6);
  }
  return line;
}

std::string summarize(const Instance& instance, const Round& round) {
  std::vector<std::string> links;
  for (const int k : round.links) {
    const Link& link = instance.links[k];
    links.push_back(fmt::format("{} on {}", printable(instance.items[link.item].name),
                                printable(instance.machines[link.machine].name)));
  }
  if (links.empty()) links.emplace_back(round.number == 0 ? "the installed links" : "no new link");
  const std::string_view kind = round.is_relaxed ? "relaxed cost" : "cost";
  return fmt::format("round {}: {}, {}, {:.2f} s", round.number, fmt::join(links, " and "),
                     round.cost ? fmt::format("{} {}", kind, amount(*round.cost)) : "no plan yet",
                     round.seconds);
}

}  // namespace flexlot
