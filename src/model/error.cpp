#include "flexlot/error.hpp"

#include <fmt/format.h>

namespace flexlot {

InputError::InputError(std::vector<std::string> faults)
    : std::runtime_error(fmt::format("{}", fmt::join(faults, "\n"))),
      faults_(std::make_shared<std::vector<std::string>>(std::move(faults))) {}

}  // namespace flexlot
