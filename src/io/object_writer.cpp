#include "io/object_writer.hpp"

#include <fmt/format.h>

#include <iterator>
#include <nlohmann/json.hpp>

namespace flexlot {

std::string json_text(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_number(std::optional<double> number) {
  return number ? fmt::format("{}", *number) : "null";
}

// No text in it has a bare line break, so each one ends a line.
std::string nested(std::string_view object) {
  std::string indented;
  for (const char byte : object.substr(0, object.size() - 1)) {
    indented += byte;
    if (byte == '\n') indented += "    ";
  }
  return indented;
}

ObjectWriter::ObjectWriter(std::string_view format)
    : text_(fmt::format("{{\n  \"format\": \"{}\"", format)) {}

void ObjectWriter::field(std::string_view name, std::string_view json) {
  fmt::format_to(std::back_inserter(text_), ",\n  \"{}\": {}", name, json);
}

void ObjectWriter::texts(std::string_view name, const std::vector<std::string>& lines) {
  field(name, "[");
  for (const std::string& line : lines) {
    text_ += &line == lines.data() ? "\n    " : ",\n    ";
    text_ += json_text(line);
  }
  text_ += lines.empty() ? "]" : "\n  ]";
}

}  // namespace flexlot
