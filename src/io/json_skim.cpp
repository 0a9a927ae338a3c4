#include "io/json_skim.hpp"

#include <algorithm>

#include "model/double_from_chars.hpp"

namespace flexlot {
namespace {

double* count_for(std::string_view field, InstanceSize& size) {
  if (field == "periods") return &size.periods;
  if (field == "items") return &size.items;
  if (field == "machines") return &size.machines;
  if (field == "changeovers") return &size.changeovers;
  if (field == "scenarios") return &size.scenarios;
  return field == "links" ? &size.links : nullptr;
}

std::size_t closing_quote(std::string_view json, std::size_t opening) {
  std::size_t at = opening + 1;
  while (at < json.size() && json[at] != '"') at += json[at] == '\\' ? 2 : 1;
  return at;
}

}  // namespace

InstanceSize skim_instance(std::string_view json) {
  InstanceSize size;
  std::string_view last_text;
  double* count = nullptr;
  int depth = 0;
  for (std::size_t at = 0; at < json.size(); ++at) {
    const char letter = json[at];
    if (letter == '"') {
      const std::size_t end = closing_quote(json, at);
      last_text = json.substr(at + 1, end - at - 1);
      at = end;
    } else if (letter == '[' || letter == '{') {
      if (++depth == 2 && count != nullptr) *count = 1;
      size.depth = std::max(size.depth, depth);
    } else if (letter == ']' || letter == '}') {
      --depth;
    } else if (depth == 2 && letter == ',' && count != nullptr) {
      ++*count;
    } else if (depth == 1 && letter == ':') {
      count = count_for(last_text, size);
      if (count != &size.periods) continue;
      const std::size_t value = std::min(json.find_first_not_of(" \t\r\n", at + 1), json.size());
      double_from_chars(json.data() + value, json.data() + json.size(), size.periods);
    }
  }
  return size;
}

}  // namespace flexlot
