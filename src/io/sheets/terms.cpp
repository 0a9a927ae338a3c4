#include "io/sheets/terms.hpp"

#include <algorithm>
#include <array>

#include "io/sheets/glossary.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/period_spelling.hpp"
#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::size_t kLongestHeading = 200;
constexpr std::size_t kLongestCompound = 40;
constexpr std::size_t kShortestStem = 3;

// What would fall apart, or lose its sense, when punctuation is dropped.
constexpr auto kRespellings = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"\u2019", "'"},
     {"n°", " no "},
     {"#", " no "},
     {"p.a.", " pa "},
     {"p/n", "pn"},
     {"u/m", "uom"},
     {"000s", "000"},
     {"000's", "000"},
     {"one-time", "once"},
     {"one time", "once"},
     {"on order", " onorder "},
     {"on-order", " onorder "},
     {"back-order", "backorder"},
     {"back order", "backorder"},
     {"b/o ", "backorder "},
     {"c/o ", "setup "},
     {"make-ready", "setup"},
     {"make ready", "setup"},
     {"set up", "setup"},
     {"set-up", "setup"},
     {"set_up", "setup"},
     {"past due", "overdue"},
     {"past-due", "overdue"},
     {"s/u ", "setup "},
     {"clean-down", "setup"},
     {"clean down", "setup"},
     {"stock-out", "stockout"},
     {"stock out", "stockout"},
     {"start-up", "setup"},
     {"start up", "setup"},
     {"clean-out", "setup"},
     {"clean out", "setup"},
     {"wash-down", "setup"},
     {"washdown", "setup"},
     {"carry-over", "carryover"},
     {"carry over", "carryover"},
     {"carried over", "carryover"},
     {"brought forward", "carryover"},
     {"b/f", "carryover"},
     {"behind schedule", "overdue"},
     {"warehouse stock", "stock"},
     {"ship-to", "customer"},
     {"ship to", "customer"},
     {"deliver to", "customer"},
     {"q.ta", "qta"},
     {"hh:mm:ss", "hour"},
     {"[h]:mm:ss", "hour"},
     {"h:mm:ss", "hour"},
     {"hh:mm", "hour"},
     {"[h]:mm", "hour"},
     {"h:mm", "hour"},
     {"h:min", "hour"},
     {"mm:ss", "minute sixtieths"},
     {"m:ss", "minute sixtieths"},
     {"min:sec", "minute sixtieths"},
     {"finished goods stock", "stock"},
     {"finished goods inventory", "stock"},
     {"/machine hour", "/hour"},
     {"per machine hour", "per hour"},
     {"¿", " "},
     {"case pack", "pack size"},
     {"10^3", "1000"},
     {"10^6", "1000000"},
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

void become(Term& term, std::string_view word) {
  const bool is_in_brackets = term.is_in_brackets;
  term = look_up(word)->front();
  term.is_in_brackets = is_in_brackets;
}

// "Pallets per case" is the space that a case takes, and "Cases per pallet" its inverse.
void settle_spaces(Terms& terms) {
  if (terms.size() != 3 || terms[0].kind != TermKind::kGoods || terms[1].kind != TermKind::kPer ||
      terms[2].kind != TermKind::kGoods)
    return;
  const auto is_room = [](const Term& term) { return is_among(term.word, " pallet m² m³ "); };
  if (is_room(terms[0]) == is_room(terms[2])) return;
  if (is_room(terms[2])) {
    std::swap(terms[0], terms[2]);
    terms.push_back({TermKind::kIdle, "inverse"});
  }
  terms.push_back(look_up("space")->front());
}

// "Stock at 1 March" is the stock.
std::string_view without_stock_date(std::string_view text) {
  for (std::size_t at = 0; (at = text.find_first_of(" (", at + 1)) != std::string_view::npos;) {
    if (single_stamp_of(text.substr(at), {}).unit == Stamp::Unit::kDay) return text.substr(0, at);
  }
  return text;
}

// Whatever is counted by the hour is goods: "Parts per hour", "Sheets/min".
void settle_speeds(Terms& terms) {
  for (std::size_t k = 0; k + 2 < terms.size(); ++k) {
    const std::string& word = terms[k].word;
    const bool is_counted =
        terms[k].kind == TermKind::kWord && (is_among(word, " item quantity cycle yield ") ||
                                             (word.ends_with('s') && look_up(word) == nullptr));
    const bool is_short = terms[k + 2].kind == TermKind::kTime && terms[k + 2].size > 0;
    if (is_counted && terms[k + 1].kind == TermKind::kPer && is_short) become(terms[k], "unit");
  }
}

// "Per 8 h shift" is per 8 hours.
void settle_shifts(Terms& terms) {
  for (std::size_t k = 3; k < terms.size(); ++k) {
    if (terms[k].word == "shift" && terms[k - 1].word == "hour" &&
        terms[k - 2].kind == TermKind::kScale && terms[k - 3].kind == TermKind::kPer)
      terms[k] = {TermKind::kIdle, "of"};
  }
}

// In "Stock min" and "Pack size", what looks like a unit is part of the name.
void settle_names(Terms& terms) {
  const auto has_any = [&](std::string_view words) {
    return std::ranges::any_of(terms, [&](const Term& term) { return is_among(term.word, words); });
  };
  const bool is_amount =
      has_any(" stock lot quantity order ") && !has_any(" time setup cycle per ");
  const bool is_size = has_any(" length multiple ");
  for (Term& term : terms) {
    if (term.is_in_brackets) continue;
    if (is_amount && term.word == "minute") become(term, "minimum");
    if (is_size && is_among(term.word, " pack case pallet ")) term = {TermKind::kWord, "pack"};
  }
}

// Some abbreviations are told apart only by their neighbours.
void settle_abbreviations(Terms& terms, std::string_view text) {
  for (std::size_t k = 0; k + 1 < terms.size(); ++k) {
    const TermKind next = terms[k + 1].kind;
    if (terms[k].word == "tonne" && (next == TermKind::kCurrency || next == TermKind::kGoods)) {
      become(terms[k], "thousand");
    }
    // A heading that begins with M2 names a machine or a month.
    if (k > 0 && terms[k].word == "m" && is_among(terms[k + 1].word, " 2 3 ")) {
      become(terms[k], terms[k + 1].word == "2" ? "sqm" : "cbm");
      terms[k + 1].kind = TermKind::kIdle;
    }
  }
  const bool is_timed =
      terms.size() > 1 && has_term(terms, TermKind::kTime) && !has_term(terms, TermKind::kPer);
  if (is_timed && terms[0].word == "cent") become(terms[0], "cycle");
  if (is_timed && terms[0].word == "co") become(terms[0], "setup");
  if (terms.size() < 2 || (!terms[1].is_word() && terms[1].kind != TermKind::kTime)) return;
  const std::string start = lower_case(trimmed(text).substr(0, 4));
  if (terms[0].word == "minute" && start != "minu") become(terms[0], "minimum");
  if (terms[0].word == "hour" && start.starts_with("std")) become(terms[0], "standard");
}

}  // namespace

Terms terms_of(std::string_view text) {
  if (text.size() > kLongestHeading) return {};
  Terms terms = TermReader(text).read();
  // Alone, "Set up for" asks for an item. Its last word would count for nothing.
  if (terms.size() == 2 && terms[0].word == "setup" && heading_key(text) == "setupfor")
    terms = TermReader("initial setup").read();
  if (has_term(terms, "stock")) terms = TermReader(without_stock_date(text)).read();
  settle_abbreviations(terms, text);
  settle_names(terms);
  if (lower_case(trimmed(text)).ends_with(" each")) terms.push_back(look_up("unit")->front());
  settle_shifts(terms);
  settle_speeds(terms);
  settle_spaces(terms);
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
