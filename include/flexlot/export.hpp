/// @file
/// Marks what the shared library exports.
#pragma once

#if defined(__GNUC__)
#define FLEXLOT_API __attribute__((visibility("default")))
#else
#define FLEXLOT_API
#endif
