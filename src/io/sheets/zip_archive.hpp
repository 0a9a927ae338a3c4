#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>

struct zip;

namespace flexlot::sheets {

/// A zip file in memory. Its parts are found whatever their case. Errors are InputErrors.
class ZipArchive {
 public:
  /// Refuses an archive that says it unpacks to more than kMaxFileBytes.
  explicit ZipArchive(std::string bytes);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ~ZipArchive() = default;

  /// Unpacked, as the archive states it; nothing if there is no such part.
  std::optional<std::size_t> size_of(const std::string& part) const;

  /// `room` has the part's stated size. A part that is longer is refused, and unpacked no further.
  void unpack(const std::string& part, std::span<char> room) const;

 private:
  std::string bytes_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
};

/// Throws InputError: the workbook cannot be read, for a reason that only saving it again mends.
[[noreturn]] void fail_as_damaged(std::string_view reason);

}  // namespace flexlot::sheets
