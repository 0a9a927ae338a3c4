// Where the items and the machines stand in the picture of the links.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/html/parts.hpp"

namespace flexlot::html {

struct Edge {
  int machine;
  /// Its class in the style sheet: "new", "old" or "idle".
  std::string_view kind;
};

/// An item, or a bundle of those on one machine that get no new link.
struct Node {
  std::string label;
  std::vector<Edge> edges;
  bool is_bundle = false;

  bool has_new_link() const;
};

struct GraphLayout {
  /// From the top, one to a row.
  std::vector<Node> nodes;
  std::vector<double> machine_rows;
  bool is_bundled = false;
};

/// Machines that share an item stand together, so that few lines cross.
GraphLayout graph_layout(const Instance& instance, const std::vector<LinkUse>& uses);

}  // namespace flexlot::html
