#include "io/name_index.hpp"

#include <fmt/format.h>

#include "model/text.hpp"

namespace flexlot {

void NameIndex::add(std::string_view name) {
  indexes_.emplace(name, names_.size());
  names_.push_back(name);
}

int NameIndex::find(std::string_view name) const {
  const auto found = indexes_.find(name);
  return found == indexes_.end() ? -1 : found->second;
}

std::string NameIndex::unknown(std::string_view name) const {
  return fmt::format("there is no {0} {1}.{2} Use a name from the instance's {0}s.", what_,
                     quote(name), suggestion(name, names_));
}

}  // namespace flexlot
