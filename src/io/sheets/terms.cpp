#include "io/sheets/terms.hpp"

#include <algorithm>
#include <array>

#include "io/sheets/glossary.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::size_t kLongestHeading = 200;
constexpr std::size_t kLongestCompound = 40;
constexpr std::size_t kShortestStem = 3;

// What would fall apart, or lose its sense, when punctuation is dropped.
constexpr auto kRespellings =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"\u2019", "'"},
                                                                  {"n°", " no "},
                                                                  {"#", " no "},
                                                                  {"p.a.", " pa "},
                                                                  {"p/n", "pn"},
                                                                  {"u/m", "uom"},
                                                                  {"000s", "000"},
                                                                  {"000's", "000"},
                                                                  {"one-time", "once"},
                                                                  {"one time", "once"},
                                                                  {"×", " "},
                                                                  {"·", " "},
                                                                  {"\u2013", " "},
                                                                  {"\u2014", " "},
                                                                  {"€", " € "},
                                                                  {"£", " £ "},
                                                                  {"¥", " ¥ "},
                                                                  {"₹", " ₹ "},
                                                                  {"$", "$ "}});

bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
bool is_letter(char byte) {
  return is_lower(byte) || byte == '$' || static_cast<unsigned char>(byte) >= 0x80;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
}

std::string respelled(std::string_view heading) {
  std::string spaced;
  for (const char byte : heading) {
    // "UoM" is one word, and "SetupTime" is two.
    const bool is_hump = byte >= 'A' && byte <= 'Z' && !spaced.empty() && is_lower(spaced.back());
    if (is_hump && !spaced.ends_with("Uo")) spaced += ' ';
    spaced += byte;
  }
  std::string text = folded(spaced);
  for (const auto& [from, to] : kRespellings) replace_all(text, from, to);
  return text;
}

const Terms* look_up_inflected(std::string_view word) {
  if (const Terms* terms = look_up(word)) return terms;
  for (const std::string_view ending : {"s", "n", "es", "en"}) {
    if (!word.ends_with(ending) || word.size() < ending.size() + kShortestStem) continue;
    if (const Terms* terms = look_up(word.substr(0, word.size() - ending.size()))) return terms;
  }
  return nullptr;
}

// As in "lagerhaltungskosten", "setuptime" and "teur". Empty unless every part is known.
Terms parts_of(std::string_view word, int most_parts) {
  if (const Terms* terms = look_up_inflected(word)) return *terms;
  if (most_parts == 1 || word.size() > kLongestCompound) return {};
  for (std::size_t cut = word.size() - 1; cut > 0; --cut) {
    const Terms* const head = look_up_inflected(word.substr(0, cut));
    if (head == nullptr) continue;
    const Terms tail = parts_of(word.substr(cut), most_parts - 1);
    if (tail.empty()) continue;
    const std::string_view rest = word.substr(cut);
    const bool is_money = tail.front().kind == TermKind::kCurrency &&
                          (cut >= kShortestStem || is_among(word.substr(0, cut), " k m t "));
    const bool are_stems =
        cut >= kShortestStem && (rest.size() >= kShortestStem || is_among(rest, " nr no id up "));
    if (!is_money && !are_stems) continue;
    Terms terms = *head;
    terms.insert(terms.end(), tail.begin(), tail.end());
    return terms;
  }
  return {};
}

class TermReader {
 public:
  explicit TermReader(std::string_view heading) : text_(respelled(heading)) {}

  Terms read() && {
    while (at_ < text_.size()) {
      if (is_digit(text_[at_])) {
        read_number();
      } else if (is_letter(text_[at_])) {
        read_word();
      } else {
        read_sign(text_[at_++]);
      }
    }
    return std::move(terms_);
  }

 private:
  void add(Term term) {
    term.is_in_brackets = depth_ > 0;
    terms_.push_back(std::move(term));
  }

  bool follows_per() const { return !terms_.empty() && terms_.back().kind == TermKind::kPer; }

  void read_sign(char sign) {
    if (sign == '/') add({TermKind::kPer, "per"});
    if (sign == '%') add({TermKind::kPercent, "%"});
    if (sign == ',' || sign == ';') add({TermKind::kBreak});
    if ((sign == '(' || sign == '[') && !terms_.empty()) {
      ++depth_;
      if (!follows_per()) add({TermKind::kIn});
    } else if (sign == ')' || sign == ']') {
      add({TermKind::kBreak});
      depth_ = std::max(depth_ - 1, 0);
    }
  }

  void read_number() {
    std::string digits;
    for (; at_ < text_.size(); ++at_) {
      const bool parts_thousands = std::string_view(".,' ").find(text_[at_]) != std::string::npos &&
                                   text_.compare(at_ + 1, 3, "000") == 0;
      if (is_digit(text_[at_])) {
        digits += text_[at_];
      } else if (!parts_thousands) {
        break;
      }
    }
    const bool is_zeros = digits == "000" || digits == "000000";
    const double value = plain_number(is_zeros ? "1" + digits : digits).value_or(0);
    // Any other number is a year, a version or part of a name.
    const bool is_round = value >= 100 && digits.find_first_not_of('0', 1) == std::string::npos &&
                          (digits[0] == '1' || is_zeros);
    add({is_round || (follows_per() && value > 0) ? TermKind::kScale : TermKind::kWord, digits,
         value});
  }

  void read_word() {
    const std::size_t begin = at_;
    while (at_ < text_.size() && is_letter(text_[at_])) ++at_;
    const std::string word = text_.substr(begin, at_ - begin);
    const bool is_elided = word.size() <= 4 && at_ + 1 < text_.size() && text_[at_] == '\'' &&
                           is_lower(text_[at_ + 1]);
    if (is_elided) return;
    if (follows_per() && is_among(word, " a an y ")) return add(look_up("year")->front());
    if (follows_per() && is_among(word, " each item part ")) return add(look_up("unit")->front());
    Terms terms = parts_of(word, 4);
    if (terms.empty()) {
      std::string plain = word;
      for (const std::string_view umlaut : {"ae", "oe", "ue"}) {
        replace_all(plain, umlaut, umlaut.substr(0, 1));
      }
      terms = parts_of(plain, 4);
    }
    // The A of "Line A" is part of a name.
    const bool is_initial =
        word.size() == 1 && at_ == text_.size() && !terms.empty() && !terms[0].is_unit();
    if (terms.empty() || is_initial) terms = {{TermKind::kWord, word}};
    for (Term& term : terms) add(std::move(term));
  }

  std::string text_;
  std::size_t at_ = 0;
  int depth_ = 0;
  Terms terms_;
};

// Some abbreviations are told apart only by their neighbours.
void settle_abbreviations(Terms& terms, std::string_view text) {
  const auto become = [](Term& term, std::string_view word) {
    const bool is_in_brackets = term.is_in_brackets;
    term = look_up(word)->front();
    term.is_in_brackets = is_in_brackets;
  };
  for (std::size_t k = 0; k + 1 < terms.size(); ++k) {
    const TermKind next = terms[k + 1].kind;
    if (terms[k].word == "tonne" && (next == TermKind::kCurrency || next == TermKind::kGoods)) {
      become(terms[k], "thousand");
    }
  }
  if (terms.size() < 2 || (!terms[1].is_word() && terms[1].kind != TermKind::kTime)) return;
  const std::string start = lower_case(trimmed(text).substr(0, 4));
  if (terms[0].word == "minute" && start != "minu") become(terms[0], "minimum");
  if (terms[0].word == "hour" && start.starts_with("std")) become(terms[0], "standard");
}

}  // namespace

Terms terms_of(std::string_view text) {
  if (text.size() > kLongestHeading) return {};
  Terms terms = TermReader(text).read();
  settle_abbreviations(terms, text);
  return terms;
}

bool is_only_units(const Terms& terms) {
  return std::ranges::any_of(terms, &Term::is_unit) && !has_term(terms, TermKind::kWord);
}

Terms in_brackets(Terms terms) {
  std::erase_if(terms, [](const Term& term) { return !term.is_in_brackets; });
  return terms;
}

bool has_term(const Terms& terms, std::string_view word) {
  return std::ranges::find(terms, word, &Term::word) != terms.end();
}

bool has_term(const Terms& terms, TermKind kind) {
  return std::ranges::find(terms, kind, &Term::kind) != terms.end();
}

}  // namespace flexlot::sheets
