// Users' text, made to stay text in other languages.
#pragma once

#include <string>
#include <string_view>

namespace flexlot {

/// For the content or a quoted attribute of an SVG or HTML element.
std::string xml_text(std::string_view text);

/// For a line or a table cell of Markdown.
std::string markdown_text(std::string_view text);

}  // namespace flexlot
