#pragma once

namespace flexlot {

/// How many cores this process may use, given its affinity and its container's quota.
int usable_cores();

}  // namespace flexlot
