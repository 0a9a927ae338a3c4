#include "report/html/graph_layout.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "report/figures.hpp"

namespace flexlot::html {
namespace {

// Past this many, the items that get no new link are one line for each machine.
constexpr int kMostItemsByName = 40;

std::vector<Node> item_nodes(const Instance& instance, const std::vector<LinkUse>& uses) {
  std::vector<bool> is_used(instance.links.size());
  for (const LinkUse& use : uses) is_used[use.link] = true;
  std::vector<Node> nodes;
  nodes.reserve(instance.items.size());
  for (const Item& item : instance.items) nodes.push_back({item.name});
  for (int k = 0; k < instance.link_count(); ++k) {
    const Link& link = instance.links[k];
    if (link.installed)
      nodes[link.item].edges.push_back({link.machine, is_used[k] ? "old" : "idle"});
  }
  for (int k = 0; k < instance.link_count(); ++k) {
    if (!is_used[k] || instance.links[k].installed) continue;
    nodes[instance.links[k].item].edges.push_back({instance.links[k].machine, "new"});
  }
  return nodes;
}

void bundle_unchanged(std::vector<Node>& nodes) {
  std::map<int, std::vector<const Node*>> by_machine;
  std::vector<Node> kept;
  for (const Node& node : nodes) {
    if (node.has_new_link()) {
      kept.push_back(node);
    } else {
      for (const Edge& edge : node.edges) by_machine[edge.machine].push_back(&node);
    }
  }
  for (const auto& [machine, items] : by_machine) {
    const bool is_one = items.size() == 1;
    kept.push_back({is_one ? items.front()->label : counted(items.size(), "other item"),
                    {{machine, "old"}},
                    !is_one});
  }
  nodes = std::move(kept);
}

// Each machine's place in a depth-first walk along shared items, from the end of a chain if any.
std::vector<int> machine_places(const std::vector<Node>& nodes, int machines) {
  std::vector<std::vector<int>> neighbours(machines);
  for (const Node& node : nodes) {
    for (std::size_t k = 1; k < node.edges.size(); ++k) {
      neighbours[node.edges[k - 1].machine].push_back(node.edges[k].machine);
      neighbours[node.edges[k].machine].push_back(node.edges[k - 1].machine);
    }
  }
  std::vector<int> to_visit(machines);
  std::iota(to_visit.rbegin(), to_visit.rend(), 0);
  std::stable_partition(to_visit.begin(), to_visit.end(),
                        [&](int j) { return neighbours[j].size() > 1; });
  std::vector<int> places(machines, -1);
  for (int placed = 0; !to_visit.empty();) {
    const int j = to_visit.back();
    to_visit.pop_back();
    if (places[j] >= 0) continue;
    places[j] = placed++;
    // Dead ends first, since they then stay close.
    std::ranges::stable_sort(neighbours[j], std::greater(),
                             [&](int k) { return neighbours[k].size(); });
    to_visit.insert(to_visit.end(), neighbours[j].begin(), neighbours[j].end());
  }
  return places;
}

}  // namespace

bool Node::has_new_link() const { return std::ranges::count(edges, "new", &Edge::kind) > 0; }

GraphLayout graph_layout(const Instance& instance, const std::vector<LinkUse>& uses) {
  const int machines = instance.machine_count();
  GraphLayout layout{item_nodes(instance, uses), std::vector<double>(machines),
                     instance.item_count() > kMostItemsByName};
  std::vector<Node>& nodes = layout.nodes;
  if (layout.is_bundled) bundle_unchanged(nodes);
  const std::vector<int> places = machine_places(nodes, machines);
  const auto place_of = [&](const Node& node) {
    double sum = 0;
    for (const Edge& edge : node.edges) sum += places[edge.machine];
    return node.edges.empty() ? machines : sum / static_cast<double>(node.edges.size());
  };
  std::ranges::stable_sort(nodes, {}, place_of);

  // Each machine stands beside the middle of its own items, as far as the others leave room.
  const int height = std::max(static_cast<int>(nodes.size()), machines);
  std::vector<double> rows(machines);
  for (int place = 0; place < machines; ++place) {
    const auto first = std::ranges::lower_bound(nodes, place, {}, place_of) - nodes.begin();
    const auto end = std::ranges::upper_bound(nodes, place, {}, place_of) - nodes.begin();
    const double middle = static_cast<double>(first + end - 1) / 2;
    rows[place] = std::clamp(middle, place == 0 ? 0 : rows[place - 1] + 1,
                             static_cast<double>(height - machines + place));
  }
  for (int j = 0; j < machines; ++j) layout.machine_rows[j] = rows[places[j]];
  return layout;
}

}  // namespace flexlot::html
