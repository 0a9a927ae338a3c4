// The sentences behind the figures: what the data were taken to mean, and why items are late.
#include <fmt/format.h>

#include <algorithm>

#include "report/html/elements.hpp"
#include "report/html/parts.hpp"

namespace flexlot::html {
namespace {

constexpr int kExplanationsInView = 6;
constexpr int kMostExplanationsOnAPage = 600;

}  // namespace

std::string assumptions_section(const Instance& instance) {
  if (instance.assumptions.empty()) return "";
  std::string lines;
  for (const std::string& assumption : instance.assumptions) {
    lines += fmt::format("<li>{}\n", name(assumption));
  }
  return section(
      "assumptions", "Assumptions",
      "<p>All that follows rests on this reading of the data.</p>\n<ul>\n" + lines + "</ul>\n");
}

std::string why_section(const Subject& subject) {
  std::string in_view;
  std::string folded;
  int count = 0;
  for (const Explanation& why : subject.explanations) {
    if (!why.item || ++count > kMostExplanationsOnAPage) continue;
    (count <= kExplanationsInView ? in_view : folded) += fmt::format(
        "<li><b>{}</b>: {}\n", name(subject.instance.items[*why.item].name), name(why.sentence));
  }
  if (count == 0) return "";
  const int shown = std::min(count, kMostExplanationsOnAPage);
  std::string body = "<ul>\n" + in_view + "</ul>\n";
  if (!folded.empty()) {
    body += fmt::format(
        "<details><summary><span class=\"who\">{} more</span></summary>\n<ul>\n{}</ul></details>\n",
        shown - kExplanationsInView, folded);
  }
  return section("why",
                 subject.lost.empty() ? "Why items are late or not made"
                                      : "Why items are late, lose sales or are not made",
                 body + left_out(count - shown, "item"));
}

}  // namespace flexlot::html
