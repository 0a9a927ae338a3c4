#include "io/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

#include "model/text.hpp"

namespace flexlot {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kMark = "\xEF\xBB\xBF";

// Every format that we read starts with an ASCII character, so its zero bytes betray the encoding.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 4) return nullptr;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.substr(1, 3) == "\0\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return "UTF-16BE";
  return nullptr;
}

std::string converted(std::string& bytes, const char* encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    throw InputError(fmt::format("this system cannot read {}. Save the file as UTF-8.", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(handle, iconv_close);
  std::string text;
  char* in = bytes.data();
  for (std::size_t in_left = bytes.size(); in_left > 0;) {
    std::array<char, 1U << 14U> chunk{};
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool failed = iconv(handle, &in, &in_left, &out, &out_left) == std::size_t{0} - 1;
    const bool broken = failed && errno != E2BIG;
    text.append(chunk.data(), out);
    if (broken) {
      throw InputError(
          fmt::format("line {}: the text is damaged or cut short (read as {}). Save "
                      "the file again as UTF-8.",
                      1 + std::count(text.begin(), text.end(), '\n'), encoding));
    }
  }
  return text;
}

// A file that was cut inside a character is still UTF-8, and the parser will say that it is cut.
bool is_utf8_up_to_a_cut(std::string_view text) {
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  return is_utf8({text.begin(), std::find_if(text.rbegin(), text.rend(), is_ascii).base()});
}

}  // namespace

std::string to_utf8(std::string bytes, const WarningHandler& on_warning) {
  if (const char* encoding = wide_encoding(bytes)) {
    bytes = converted(bytes, encoding);
  } else if (!is_utf8_up_to_a_cut(bytes) && bytes.find('\0') == std::string::npos) {
    bytes = converted(bytes, "WINDOWS-1252");
    if (on_warning) {
      on_warning("not UTF-8, so read as Windows-1252. If names look wrong, save it as UTF-8.");
    }
  }
  while (bytes.starts_with(kMark)) bytes.erase(0, kMark.size());
  // Old editors end a file with Ctrl-Z, and some exports pad it with zeros.
  bytes.erase(bytes.find_last_not_of("\x1A\0"sv) + 1);
  if (const std::size_t nul = bytes.find('\0'); nul != std::string::npos) {
    const auto lines = std::count(bytes.data(), bytes.data() + nul, '\n');
    throw InputError(
        fmt::format("line {}: it holds a NUL byte, so this is not a text file. Give a workbook, or "
                    "a CSV, JSON or Trigeiro file.",
                    1 + lines));
  }
  return bytes;
}

}  // namespace flexlot
