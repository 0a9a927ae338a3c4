// Forced links count as installed, yet they are still to be bought.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "flexlot/instance.hpp"

namespace flexlot {

/// Makes a user's text fit for the report.
using NameStyle = std::function<std::string(std::string_view)>;

/// " Also buy the forced link ...", or nothing.
std::string forced_links_text(const Instance& instance, const NameStyle& name);

/// "No new link.", or "No link but those forced."
std::string_view no_link_text(const Instance& instance);

}  // namespace flexlot
