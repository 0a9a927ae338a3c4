#include "io/sheets/xlsx_styles.hpp"

#include <algorithm>
#include <map>

#include "io/sheets/xml_part.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::size_t kMostPadding = 30;

// The formats that a workbook need not spell out. Those from 27 are East Asian dates.
Display built_in_display(int id) {
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47))
    return {.kind = Kind::kTime, .is_elapsed = id == 46, .shows_seconds = id != 18 && id != 20};
  if (id == 9 || id == 10) return {.is_percent = true};
  const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return {is_date ? Kind::kDate : Kind::kNumber};
}

// The first section, without its literal text, colours and currencies.
std::string format_codes(std::string_view format) {
  std::string codes;
  for (std::size_t at = 0; at < format.size() && format[at] != ';'; ++at) {
    const char code = format[at];
    if (code == '\\' || code == '_' || code == '*') {
      ++at;
    } else if (code == '"' || code == '[') {
      const std::size_t end = std::min(format.find(code == '"' ? '"' : ']', at + 1), format.size());
      const std::string_view inside = format.substr(at + 1, end - at - 1);
      const bool is_duration = code == '[' && inside.find_first_not_of("hms") == std::string::npos;
      if (is_duration) codes += inside.starts_with('h') ? "[h" : "[hs";
      at = end;
    } else if ((code == '.' || code == ',') && codes.ends_with('s')) {
      // The zeros of a fraction of a second do not make a date a number.
      while (at + 1 < format.size() && format[at + 1] == '0') ++at;
    } else {
      codes += code;
    }
  }
  return codes;
}

class StyleListener : public XmlListener {
 public:
  void open(std::string_view element, const Attributes& attributes) override {
    if (element == "numFmts" || element == "cellXfs") list_ = element;
    const int id = attributes.number("numFmtId", 0);
    if (element == "numFmt" && list_ == "numFmts") {
      spelled_out_[id] = display_of(attributes["formatCode"]);
    } else if (element == "xf" && list_ == "cellXfs") {
      const auto found = spelled_out_.find(id);
      displays_.push_back(found != spelled_out_.end() ? found->second : built_in_display(id));
    }
  }

  void close(std::string_view element) override {
    if (element == list_) list_.clear();
  }

  std::vector<Display> displays() && { return std::move(displays_); }

 private:
  std::string list_;
  std::map<int, Display> spelled_out_;
  std::vector<Display> displays_;
};

}  // namespace

Display display_of(std::string_view format) {
  const std::string codes = format_codes(lower_case(format));
  const auto has = [&](const char* any) { return codes.find_first_of(any) != std::string::npos; };
  if (codes.size() <= kMostPadding && codes.find_first_not_of('0') == std::string::npos) {
    return {Kind::kNumber, static_cast<int>(codes.size())};
  }
  if (has("%")) return {.is_percent = true};
  if (has("dy") && !has("#0?")) return {Kind::kDate};
  if (has("hs") && has(":h"))
    return {.kind = Kind::kTime, .is_elapsed = has("["), .shows_seconds = has("s")};
  return {has("m") && !has("#0?") ? Kind::kDate : Kind::kNumber};
}

std::vector<Display> read_styles(const ZipArchive& archive, const std::string& part) {
  StyleListener listener;
  read_xml(archive, part, listener);
  return std::move(listener).displays();
}

}  // namespace flexlot::sheets
