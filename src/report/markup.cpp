#include "report/markup.hpp"

#include <fmt/format.h>

#include "model/text.hpp"

namespace flexlot {
namespace {

template <typename Escape>
std::string escaped(std::string_view text, std::string_view special, Escape escape) {
  std::string result;
  for (const char byte : printable(text)) {
    result += special.find(byte) == std::string_view::npos ? std::string(1, byte) : escape(byte);
  }
  return result;
}

}  // namespace

std::string xml_text(std::string_view text) {
  return escaped(text, "<>&\"'", [](char byte) { return fmt::format("&#{};", int{byte}); });
}

std::string markdown_text(std::string_view text) {
  return escaped(text, "\\`*_[]<>&|~$#!", [](char byte) { return fmt::format("\\{}", byte); });
}

}  // namespace flexlot
