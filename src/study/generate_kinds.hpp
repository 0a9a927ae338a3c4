// Kinds of plant that are unlike the generator's usual lines, and unlike each other. A method that
// is tuned on one kind can fail on the next.
#pragma once

#include <string_view>

#include "flexlot/generate.hpp"

namespace flexlot {

struct PlantKind;

/// Null for the usual kind. Throws InputError for an unknown name.
const PlantKind* kind_named(std::string_view name);

/// Each item has an installed link, and there is a valid plan.
Instance plant_of_kind(const PlantKind& kind, const GenerateOptions& options);

}  // namespace flexlot
