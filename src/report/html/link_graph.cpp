// Items on the left, machines on the right. Widths are percentages, so that the picture fits any
// screen and its text keeps its size.
#include <fmt/format.h>

#include <algorithm>

#include "model/text.hpp"
#include "report/html/graph_layout.hpp"
#include "report/markup.hpp"

namespace flexlot::html {
namespace {

constexpr std::size_t kMostGraphRows = 300;
constexpr int kLongestGraphLabel = 17;
constexpr double kGraphRow = 22;
constexpr double kGraphTop = 38;

std::string svg_label(std::string_view text, std::string_view place, double y) {
  std::size_t end = 0;
  for (int width = 0; end < text.size() && width < kLongestGraphLabel;) {
    const int length = std::max(utf8_length(text.substr(end)), 1);
    width += length > 2 ? 2 : 1;
    end += length;
  }
  if (end >= text.size())
    return fmt::format("<text {} y=\"{}\">{}</text>", place, y, xml_text(text));
  return fmt::format("<text {} y=\"{}\"><title>{}</title>{}…</text>", place, y, xml_text(text),
                     xml_text(text.substr(0, end)));
}

std::string drawn(const Node& node, double y, const std::vector<double>& rows) {
  std::string lines;
  for (const Edge& edge : node.edges) {
    lines += fmt::format(R"(<line class="{}" x1="36%" y1="{}" x2="66%" y2="{}"/>)", edge.kind, y,
                         kGraphTop + kGraphRow * rows[edge.machine]);
  }
  const bool is_new = node.has_new_link();
  return fmt::format("<g class=\"{}\"{}>{}<circle cx=\"36%\" cy=\"{}\" r=\"4\"/>{}</g>\n",
                     is_new ? "gains" : (node.is_bundle ? "bundle" : "keeps"),
                     is_new ? " tabindex=\"0\"" : "", lines, y,
                     svg_label(node.label, R"(x="36%" dx="-9" text-anchor="end")", y));
}

}  // namespace

std::string link_graph(const Instance& instance, const std::vector<LinkUse>& uses) {
  const auto [nodes, rows, is_bundled] = graph_layout(instance, uses);
  if (std::max(nodes.size(), instance.machines.size()) > kMostGraphRows) {
    return "<p class=\"note\">The plant has too many links for a picture.</p>\n";
  }

  std::string shapes =
      R"(<text class="side" x="36%" y="12" text-anchor="end">Items</text><text class="side" x="66%" y="12">Machines</text>)";
  for (int k = 0; k < std::ssize(nodes); ++k)
    shapes += drawn(nodes[k], kGraphTop + kGraphRow * k, rows);
  for (int j = 0; j < instance.machine_count(); ++j) {
    const double y = kGraphTop + kGraphRow * rows[j];
    shapes += fmt::format(R"svg(<rect x="66%" y="{}" width="10" height="10"/>)svg", y - 5) +
              svg_label(instance.machines[j].name, R"(x="66%" dx="16")", y) + "\n";
  }
  const auto key = [](std::string_view kind, std::string_view meaning) {
    return fmt::format(
        R"(<span><svg width="34" height="10" aria-hidden="true"><line class="{}" x2="34" y1="5" y2="5"/></svg> {}</span>)",
        kind, meaning);
  };
  return fmt::format(
      "<figure class=\"graph\"><figcaption class=\"legend\">{}{}{}{}</figcaption>\n"
      "<svg width=\"100%\" height=\"{}\" role=\"group\" aria-label=\"The links between items and "
      "machines. The tables list the same.\">\n{}</svg></figure>\n",
      key("new", "<b>new link</b>"), key("old", "installed"), key("idle", "installed, not used"),
      is_bundled ? "<span>Items without a new link are counted by machine.</span>" : "",
      kGraphTop + kGraphRow * static_cast<double>(std::max(nodes.size(), rows.size())) - 8, shapes);
}

}  // namespace flexlot::html
