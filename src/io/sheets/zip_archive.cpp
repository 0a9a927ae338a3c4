#include "io/sheets/zip_archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include "flexlot/error.hpp"
#include "io/file.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

zip* opened(const std::string& bytes) {
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  zip* const archive =
      source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, &error);
  zip_error_fini(&error);
  if (archive != nullptr) return archive;
  zip_source_free(source);
  fail_as_damaged("its list of parts is missing or broken");
}

}  // namespace

void fail_as_damaged(std::string_view reason) {
  throw InputError(
      fmt::format("the workbook is damaged or cut short: {}. Copy it again, or open it in a "
                  "spreadsheet and save it as .xlsx.",
                  printable(reason)));
}

ZipArchive::ZipArchive(std::string bytes)
    : bytes_(std::move(bytes)), zip_(opened(bytes_), zip_discard) {
  std::size_t room = kMaxFileBytes;
  for (zip_int64_t k = 0; k < zip_get_num_entries(zip_.get(), 0); ++k) {
    zip_stat_t part;
    if (zip_stat_index(zip_.get(), k, 0, &part) != 0) fail_as_damaged(zip_strerror(zip_.get()));
    if (part.encryption_method != ZIP_EM_NONE) {
      throw InputError("this is a zip file with a password. Unpack it, and give what it holds.");
    }
    if (part.size > room) {
      throw InputError(
          "unpacked, the workbook is past the limit of 256 MiB. Delete the sheets, rows and "
          "pictures that are not needed, or save the tables as CSV files.");
    }
    room -= part.size;
  }
}

std::optional<std::size_t> ZipArchive::size_of(const std::string& part) const {
  zip_stat_t stat;
  if (zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &stat) != 0) return std::nullopt;
  return stat.size;
}

void ZipArchive::unpack(const std::string& part, std::span<char> room) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
  // The read past the end is also what verifies the checksum.
  char beyond = 0;
  if (!file || zip_fread(file.get(), room.data(), room.size()) != std::ssize(room) ||
      zip_fread(file.get(), &beyond, 1) != 0) {
    fail_as_damaged(fmt::format("{} does not unpack to what it should", part));
  }
}

}  // namespace flexlot::sheets
