// A workbook's parts, and the zip file that holds them (ECMA-376, part 2). All of it is made in
// memory, so that the only write that can fail is that of the finished file.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace flexlot::sheets {

inline constexpr std::string_view kSpreadsheetNamespaces =
    R"(xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" )"
    R"(xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships")";

/// For an element's content or a quoted attribute. What is not UTF-8 becomes U+FFFD.
std::string xml_escaped(std::string_view text);

struct PartKind {
  /// The ends of the two names by which the standard knows it.
  std::string_view relationship;
  std::string_view content_type;
};

class XlsxPackage {
 public:
  /// Adds a part that `owner` refers to, and returns the id by which it does so. The package itself
  /// is the owner "". An owner may be added after its parts.
  std::string add(const std::string& owner, const std::string& name, const PartKind& kind,
                  std::string xml);

  /// The bytes of the file.
  std::string zipped() &&;

 private:
  std::map<std::string, std::string> parts_;
  std::map<std::string, std::vector<std::string>> relationships_;
  std::string content_types_;
};

}  // namespace flexlot::sheets
