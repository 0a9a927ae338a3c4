#include "io/sheets/xlsx_package.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <cassert>
#include <filesystem>
#include <memory>

#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

constexpr int kUsualCompression = 6;
constexpr std::string_view kXmlDeclaration =
    "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

// In memory, libzip has no other way to fail.
void require_memory(bool is_done) {
  if (!is_done) throw std::bad_alloc();
}

std::string zip_of(const std::map<std::string, std::string>& parts) {
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> file(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  require_memory(file != nullptr);
  std::unique_ptr<zip, void (*)(zip*)> archive(
      zip_open_from_source(file.get(), ZIP_TRUNCATE, nullptr), zip_discard);
  require_memory(archive != nullptr);
  zip_source_keep(file.get());  // the archive has taken one reference
  for (const auto& [name, xml] : parts) {
    zip_source_t* const source = zip_source_buffer(archive.get(), xml.data(), xml.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), source, 0);
    if (index < 0) zip_source_free(source);
    require_memory(index >= 0 && zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE,
                                                          kUsualCompression) == 0);
  }
  require_memory(zip_close(archive.get()) == 0);
  static_cast<void>(archive.release());

  zip_stat_t written;
  require_memory(zip_source_stat(file.get(), &written) == 0 && zip_source_open(file.get()) == 0);
  std::string bytes(static_cast<std::size_t>(written.size), '\0');
  require_memory(zip_source_read(file.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
  return bytes;
}

}  // namespace

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const int length = utf8_length(text);
    switch (text.front()) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      default:
        escaped += length == 0 ? "\xEF\xBF\xBD" : text.substr(0, length);
    }
    text.remove_prefix(std::max(length, 1));
  }
  return escaped;
}

std::string XlsxPackage::add(const std::string& owner, const std::string& name,
                             const PartKind& kind, std::string xml) {
  assert(!parts_.contains(name));
  if (name.ends_with(".xml")) xml.insert(0, kXmlDeclaration);
  parts_[name] = std::move(xml);
  content_types_ += fmt::format(
      R"(<Override PartName="/{}" ContentType="application/vnd.openxmlformats-officedocument.{}"/>)",
      name, kind.content_type);

  const std::filesystem::path from(owner);
  std::vector<std::string>& list =
      relationships_[(from.parent_path() / "_rels" / from.filename()).generic_string() + ".rels"];
  std::string id = fmt::format("rId{}", list.size() + 1);
  list.push_back(fmt::format(
      R"(<Relationship Id="{}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{}" Target="{}"/>)",
      id, kind.relationship,
      std::filesystem::path(name).lexically_relative(from.parent_path()).generic_string()));
  return id;
}

std::string XlsxPackage::zipped() && {
  for (const auto& [name, list] : relationships_) {
    parts_[name] = fmt::format(
        R"({}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>)",
        kXmlDeclaration, fmt::join(list, ""));
  }
  parts_["[Content_Types].xml"] = fmt::format(
      R"({}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Default Extension="xml" ContentType="application/xml"/>{}</Types>)",
      kXmlDeclaration, content_types_);
  return zip_of(parts_);
}

}  // namespace flexlot::sheets
