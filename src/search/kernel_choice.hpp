#pragma once

#include <string_view>
#include <vector>

#include "search/kernel.hpp"

namespace flexlot::search {

/// The kernels that this processor can run, the fastest first and the plain one last.
std::vector<const Kernel*> usable_kernels();

/// The usable kernel of that name, or the fastest for "auto". Throws InputError if there is none.
const Kernel& choose_kernel(std::string_view name);

}  // namespace flexlot::search
