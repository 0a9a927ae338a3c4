// The frame of every report.
#include <fmt/format.h>

#include "report/figures.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"
#include "report/markup.hpp"

namespace flexlot::html {

// The policy forbids scripts and requests, whatever a name may hold.
std::string document(const Instance& instance, std::string_view nav, std::string_view body,
                     std::string_view footer) {
  const std::string title = instance.name.empty() ? "Production plan" : instance.name;
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{}: flexlot report</title>
<style>{}{}</style>
</head>
<body>
<header><h1>{}</h1><p>{}</p>{}</header>
<main>
{}{}</main>
<footer>{}</footer>
</body>
</html>
)",
                     xml_text(title), style_sheet(),
                     keeps_setups(instance) ? order_style_sheet() : "", name(title),
                     plant_size(instance), nav, assumptions_section(instance), body, footer);
}

std::string without_plan(const Instance& instance, const std::string& reason,
                         std::string_view rest) {
  return document(
      instance, "",
      section("decision", "There is no plan", "<p>" + xml_text(reason) + "</p>\n").append(rest),
      "Made by flexlot.");
}

}  // namespace flexlot::html
