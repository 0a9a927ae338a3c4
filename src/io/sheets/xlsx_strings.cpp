#include "io/sheets/xlsx_strings.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <charconv>
#include <optional>
#include <utility>

#include "io/sheets/xml_part.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::size_t kEscapeLength = 7;

// The code of the "_x0000" that starts the text.
std::optional<int> escape_code(std::string_view text) {
  if (text.size() < kEscapeLength - 1 || !text.starts_with("_x")) return std::nullopt;
  unsigned code = 0;
  const char* const end = text.data() + kEscapeLength - 1;
  if (std::from_chars(text.data() + 2, end, code, 16).ptr != end) return std::nullopt;
  return code;
}

class SharedStringListener : public XmlListener {
 public:
  explicit SharedStringListener(TextStore& store) : store_(store) {}

  void open(std::string_view element, const Attributes& /*attributes*/) override {
    current_.open(element);
  }
  void close(std::string_view element) override {
    current_.close(element);
    if (element == "si") strings_.push_back(store_.copy(current_.take()));
  }
  void text(std::string_view piece) override { current_.text(piece); }

  std::vector<std::string_view> strings() && { return std::move(strings_); }

 private:
  TextStore& store_;
  RichText current_;
  std::vector<std::string_view> strings_;
};

}  // namespace

void RichText::open(std::string_view element) {
  is_in_run_ = element == "t";
  if (element == "rPh") is_in_guide_ = true;
}

void RichText::close(std::string_view element) {
  is_in_run_ = false;
  if (element == "rPh") is_in_guide_ = false;
}

void RichText::text(std::string_view piece) {
  if (is_in_run_ && !is_in_guide_) text_ += piece;
}

std::string RichText::take() { return xlsx_unescaped(std::exchange(text_, {})); }

std::vector<std::string_view> read_shared_strings(const ZipArchive& archive,
                                                  const std::string& part, TextStore& store) {
  SharedStringListener listener(store);
  read_xml(archive, part, listener);
  return std::move(listener).strings();
}

std::string xlsx_escaped(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text.front());
    std::size_t length = 1;
    if (text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF")) {
      escaped += text[2] == '\xBE' ? "_xFFFE_" : "_xFFFF_";
      length = 3;
    } else if ((byte < ' ' && byte != '\t' && byte != '\n') || escape_code(text)) {
      escaped += fmt::format("_x{:04X}_", byte);
    } else {
      escaped += text.front();
    }
    text.remove_prefix(length);
  }
  return escaped;
}

std::string xlsx_unescaped(std::string text) {
  if (text.find("_x") == std::string::npos) return text;
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    const std::optional<int> code = escape_code(rest);
    if (code && rest.substr(kEscapeLength - 1).starts_with('_') &&
        utf8proc_codepoint_valid(*code)) {
      std::array<utf8proc_uint8_t, 4> bytes{};
      plain.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(*code, bytes.data()));
      rest.remove_prefix(kEscapeLength);
    } else {
      plain += rest.front();
      rest.remove_prefix(1);
    }
  }
  return plain;
}

}  // namespace flexlot::sheets
