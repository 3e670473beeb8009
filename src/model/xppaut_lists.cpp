#include "model/xppaut_lists.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "model/numbers.hpp"
#include "model/scanner.hpp"
#include "model/text.hpp"

namespace lagsweep::model {

std::vector<ListItem> readList(Source& source, const Line& list) {
  const std::string& text = list.text;
  std::size_t position = 0;
  const auto takeWhile = [&](const auto& fits) {
    const std::size_t begin = position;
    for (std::size_t next = position; next < text.size() && fits(nextCharacter(text, next));) position = next;
    return list.part(begin, position);
  };
  const auto parts = [](char32_t character) { return character == ',' || isSpace(character); };

  std::vector<ListItem> items;
  for (takeWhile(parts); position < text.size(); takeWhile(parts)) {
    ListItem& item = items.emplace_back();
    item.name = takeWhile([&](char32_t character) { return !parts(character) && character != '='; });
    const std::size_t blanks_before = takeWhile(isSpace).text.size();
    if (position == text.size() || text[position] != '=') continue;
    const Span equals = list.span(position, position + 1);
    ++position;
    if (blanks_before + takeWhile(isSpace).text.size() > 0)
      source.warn(equals, "XPPAUT itself misreads blanks around this '='; here they are ignored");
    item.value = takeWhile([&](char32_t character) { return !parts(character); });
    if (item.name.text.empty() || item.value.text.empty() || item.value.text.find('=') != std::string::npos)
      source.fail(equals, "expected name=value, with a comma or a blank before the next");
  }
  return items;
}

Name itemName(Source& source, const ListItem& item) {
  Tokens tokens(source, item.name, Syntax::xppaut);
  if (tokens.peek().kind == Token::Kind::number)
    source.fail(tokens.peek().span, "expected a name; numbers take a decimal point, not a comma");
  Name name = tokens.expectName();
  if (!tokens.atEnd()) tokens.failExpecting("'='");
  return name;
}

Expression leadingNumber(const Source& source, const Line& text) {
  Expression number{.span = text.span(0, text.text.size())};
  std::string plain = plainSigns(text.text);
  if (plain.starts_with('+')) plain.erase(0, 1);
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), number.value);
  if (error == std::errc::result_out_of_range || !std::isfinite(number.value)) {
    // A name such as "influx" only starts like "inf".
    if (error == std::errc() && *end != '\0') return {.span = number.span};
    source.fail(number.span, fmt::format("'{}' is not a finite number", source.quote(number.span)));
  }
  return number;
}

Expression itemNumber(Source& source, const ListItem& item) {
  if (item.value.text.empty()) return {.span = item.name.span(0, item.name.text.size())};
  Expression number = leadingNumber(source, item.value);
  if (item.value.text.find("\uFFFD") != std::string::npos)
    source.fail(number.span, "this value is not UTF-8; save the file as UTF-8");
  if (!tryNumber(item.value.text))
    source.warn(number.span, fmt::format("as in XPPAUT, '{}' is read as {}; a value here is a plain number",
                                         printable(item.value.text), number.value));
  return number;
}

}  // namespace lagsweep::model
