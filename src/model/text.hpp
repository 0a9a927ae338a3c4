// Users' names and numbers, made fit for a message.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace flexlot {

/// The length in bytes of the UTF-8 character that starts `text`, or 0 if it is malformed.
int utf8_length(std::string_view text);

bool is_utf8(std::string_view text);

/// For ASCII letters; all else stays.
std::string lower_case(std::string_view text);

/// Escapes whatever a terminal would act on or could not show.
std::string printable(std::string_view text);

/// Printable, in double quotes, and cut short if long.
std::string quote(std::string_view text);

/// Up to ten significant digits, with thousands separators: 1,234.5
std::string number_text(double value);

/// The number that its first so many significant digits spell.
double rounded_to_digits(double value, int digits);

/// FNV-1a, which is the same on every platform.
std::uint64_t hash_of(std::string_view text);

/// How many letters must be added, removed or replaced. Case does not count.
std::size_t edit_distance(std::string_view from, std::string_view to);

/// " Did you mean ...?" if one of `known` is close to `word`, else nothing.
std::string suggestion(std::string_view word, std::span<const std::string_view> known);

/// The index of `name` among `names`. Throws InputError, which lists them, if it is not there.
std::size_t choice_named(std::string_view what, std::string_view name,
                         std::span<const std::string_view> names);

}  // namespace flexlot
