// C's files, whose failures say why.
#pragma once

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "flexlot/error.hpp"

namespace flexlot {

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

/// With the reason that errno gives.
[[noreturn]] inline void fail_on_file(std::string_view action, std::string_view remedy) {
  throw InputError(
      fmt::format("cannot {}: {}. {}", action, std::generic_category().message(errno), remedy));
}

}  // namespace flexlot
