#pragma once

#include <cstdint>

namespace flexlot::test {

/// How many times this thread has called operator new.
std::int64_t allocation_count();

}  // namespace flexlot::test
