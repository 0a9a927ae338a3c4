#include "io/json_tree.hpp"

#include <fmt/format.h>

#include "io/json_formats.hpp"
#include "io/json_skim.hpp"
#include "model/text.hpp"

namespace flexlot {

nlohmann::json parsed_tree(std::string_view text) {
  constexpr int kDeepestTree = 10;
  // Copying or writing a tree recurses.
  if (skim_instance(text).depth > kDeepestTree) throw InputError("it is nested too deeply");
  return nlohmann::json::parse(text);
}

std::vector<Lot> lots_in(const nlohmann::json& plan, const Instance& instance) {
  return parse_json_plan(nlohmann::json{{"lots", plan.at("lots")}}.dump(), instance).lots;
}

void read_with_places(const std::function<void(std::string&)>& read, std::string_view remedy) {
  std::string place;
  const auto fail = [&](std::string_view fault) {
    // Parts of the tree are read again as a text of one line, which is no line of the file.
    if (constexpr std::string_view kLine = "line 1, "; fault.starts_with(kLine))
      fault.remove_prefix(kLine.size());
    throw InputError(
        fmt::format("{}{}{} {}", place, printable(fault), fault.ends_with('.') ? "" : ".", remedy));
  };
  try {
    read(place);
  } catch (const nlohmann::json::exception& error) {
    const std::string_view message = error.what();
    fail(message.substr(message.find("] ") + 2, 200));
  } catch (const InputError& error) {
    fail(error.what());
  }
}

}  // namespace flexlot
