#include "io/sheets/words.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

// No-break, figure, thin, narrow no-break and ideographic spaces; then two that have no width.
constexpr auto kOddSpaces = std::to_array<std::string_view>(
    {"\u00A0", "\u2007", "\u2009", "\u202F", "\u3000", "\u200B", "\uFEFF"});
constexpr std::size_t kFirstWithoutWidth = 5;

bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
bool is_plain_space(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

template <typename IsThere>
std::size_t space_length(char byte, IsThere is_there) {
  if (is_ascii(byte)) return is_plain_space(byte) ? 1 : 0;
  const auto found = std::ranges::find_if(kOddSpaces, is_there);
  return found == kOddSpaces.end() ? 0 : found->size();
}

// Text that is not UTF-8 stays as it is.
std::string mapped(std::string text, int options) {
  if (std::ranges::all_of(text, is_ascii)) return text;
  utf8proc_uint8_t* result = nullptr;
  const auto size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                   &result, static_cast<utf8proc_option_t>(options | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  return size < 0 ? text : std::string(reinterpret_cast<const char*>(result), size);
}

std::string without_padding_zeros(std::string_view code) {
  const std::size_t point = std::min(code.find('.'), code.size());
  std::string_view whole = code.substr(0, point);
  std::string_view fraction = code.substr(std::min(point + 1, code.size()));
  if (!is_all_digits(whole) || (point < code.size() && !is_all_digits(fraction))) {
    return std::string(code);
  }
  whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size() - 1));
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  return std::string(whole).append(fraction.empty() ? "" : ".").append(fraction);
}

}  // namespace

bool is_among(std::string_view word, std::string_view words) {
  for (std::size_t at = 0; (at = words.find(word, at + 1)) < words.size();) {
    if (words[at - 1] == ' ' && words.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find(separator, at), text.size());
    const std::string_view part = trimmed(text.substr(at, end - at));
    if (!part.empty()) parts.push_back(part);
    at = end + 1;
  }
  return parts;
}

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

bool is_all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::string_view trimmed(std::string_view text) {
  for (std::size_t length = 1; length > 0 && !text.empty(); text.remove_prefix(length)) {
    length = space_length(text.front(), [&](auto space) { return text.starts_with(space); });
  }
  for (std::size_t length = 1; length > 0 && !text.empty(); text.remove_suffix(length)) {
    length = space_length(text.back(), [&](auto space) { return text.ends_with(space); });
  }
  return text;
}

std::string tidy(std::string_view text) {
  std::string plain;
  for (text = trimmed(text); !text.empty();) {
    const auto space =
        is_ascii(text.front())
            ? kOddSpaces.end()
            : std::ranges::find_if(kOddSpaces, [&](auto odd) { return text.starts_with(odd); });
    if (space == kOddSpaces.end()) {
      plain += text.front();
      text.remove_prefix(1);
    } else {
      if (space < kOddSpaces.begin() + kFirstWithoutWidth) plain += ' ';
      text.remove_prefix(space->size());
    }
  }
  return mapped(std::move(plain), 0);
}

std::string folded(std::string_view text) {
  return lower_case(mapped(tidy(text), UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK));
}

std::string heading_key(std::string_view text) {
  std::string key = folded(text);
  key.erase(std::min(key.find_first_of("([", 1), key.size()));
  std::erase_if(key, [](char byte) {
    return is_ascii(byte) && !is_digit(byte) && (byte < 'a' || byte > 'z');
  });
  return key;
}

std::string name_key(std::string_view text) {
  std::string key;
  for (const char byte : lower_case(mapped(tidy(text), UTF8PROC_COMPAT | UTF8PROC_CASEFOLD))) {
    if (!is_plain_space(byte)) {
      key += byte;
    } else if (!key.ends_with(' ')) {
      key += ' ';
    }
  }
  return without_padding_zeros(key);
}

}  // namespace flexlot::sheets
