// Puts a file's name on whatever is said about it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "flexlot/error.hpp"
#include "model/text.hpp"

namespace flexlot {

inline std::string with_name(const std::filesystem::path& path, std::string_view message) {
  return printable(path.string()).append(": ").append(message);
}

template <typename Action>
auto naming(const std::filesystem::path& path, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    std::vector<std::string> faults = error.faults();
    for (std::string& fault : faults) fault = with_name(path, fault);
    throw InputError(std::move(faults));
  }
}

inline WarningHandler naming_warnings(const std::filesystem::path& path,
                                      const WarningHandler& on_warning) {
  if (!on_warning) return {};
  return [=](const std::string& warning) { on_warning(with_name(path, warning)); };
}

}  // namespace flexlot
