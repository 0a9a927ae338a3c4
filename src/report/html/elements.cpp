#include "report/html/elements.hpp"

#include <fmt/format.h>

#include "report/figures.hpp"
#include "report/markup.hpp"

namespace flexlot::html {
namespace {

constexpr int kMostPeriodsInATable = 15;

}  // namespace

std::string name(std::string_view text) { return fmt::format("<bdi>{}</bdi>", xml_text(text)); }

std::string link_name(const Instance& instance, int link) {
  return fmt::format("{} on {}", name(instance.items[instance.links[link].item].name),
                     name(instance.machines[instance.links[link].machine].name));
}

std::string section(std::string_view id, std::string_view title, std::string_view body) {
  return fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id, title, body);
}

std::string cell(std::string_view content, std::string_view kind) {
  if (kind.empty()) return fmt::format("<td>{}", content);
  return fmt::format("<td class=\"{}\">{}", kind, content);
}

std::string row(std::string_view heading, std::string_view cells, std::string_view kind) {
  return fmt::format("<tr{}><th scope=\"row\">{}{}\n",
                     kind.empty() ? "" : fmt::format(" class=\"{}\"", kind), heading, cells);
}

std::string table(std::string_view label, const std::vector<std::string>& headings,
                  std::string_view rows) {
  std::string head;
  for (const std::string& heading : headings) head += "<th scope=\"col\">" + heading;
  return fmt::format(
      "<div class=\"scroll\" role=\"region\" tabindex=\"0\" aria-label=\"{}\"><table>\n"
      "<thead><tr>{}\n<tbody>{}</table></div>\n",
      label, head, rows);
}

int tables_for(int periods) { return (periods + kMostPeriodsInATable - 1) / kMostPeriodsInATable; }

std::string period_tables(const Instance& instance, std::string_view label,
                          const std::function<std::string(int first, int end)>& rows_of) {
  const int periods = instance.period_count();
  const int count = tables_for(periods);
  std::string tables;
  for (int k = 0; k < count; ++k) {
    const int first = k * periods / count;
    const int end = (k + 1) * periods / count;
    std::vector<std::string> headings = {"Period"};
    for (int t = first; t < end; ++t) headings.push_back(name(instance.periods[t]));
    const std::string title =
        fmt::format("{}, from period {}", label, xml_text(instance.periods[first]));
    // So that each column stands under its bar.
    tables += fmt::format("<div style=\"--periods:{}\">{}</div>", end - first,
                          table(title, headings, rows_of(first, end)));
  }
  return tables;
}

std::string strips(const Instance& instance, const std::vector<Strip>& lines) {
  std::string text = fmt::format(
      "<div class=\"strip axis\" aria-hidden=\"true\"><span></span><span "
      "class=\"ends\">{}{}</span></div>\n",
      name(instance.periods.front()),
      instance.period_count() > 1 ? name(instance.periods.back()) : "");
  for (const Strip& line : lines) {
    const std::string content = fmt::format(
        "<span class=\"who\">{}</span><svg viewBox=\"0 0 {} 100\" preserveAspectRatio=\"none\" "
        "aria-hidden=\"true\">{}</svg><span class=\"remark\">{}</span>",
        line.name, instance.period_count(), line.chart, line.remark);
    text += line.details.empty()
                ? fmt::format("<div class=\"strip\">{}</div>\n", content)
                : fmt::format("<details{}><summary class=\"strip\">{}</summary>\n{}</details>\n",
                              line.is_open ? " open" : "", content, line.details);
  }
  return text;
}

std::string left_out(int count, std::string_view noun) {
  if (count == 0) return "";
  return fmt::format("<p class=\"note\">The plan's workbook has {} more.</p>\n",
                     counted(count, noun));
}

std::string path(std::string_view kind, std::string_view steps) {
  return steps.empty() ? "" : fmt::format(R"(<path class="{}" d="{}"/>)", kind, steps);
}

std::string bar(int period, double top, double bottom) {
  return fmt::format("M{}.1 {:.0f}h.8V{:.0f}h-.8z", period, top, bottom);
}

}  // namespace flexlot::html
