#include "model/text_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "lagsweep/error.hpp"
#include "model/text.hpp"

namespace lagsweep::model {
namespace {

struct Encoding {
  std::size_t unit_bytes = 1;
  bool big_endian = false;
};

Encoding detectEncoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  // Without a mark, UTF-16 shows by the zero half of its ASCII characters.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == 0;
  if (std::max(zeros[0], zeros[1]) > bytes.size() / 4) return {2, zeros[0] > zeros[1]};
  return {};
}

char32_t nextWideCharacter(std::string_view bytes, std::size_t& position, Encoding encoding) {
  const auto unit = [&]() -> char32_t {
    const std::string_view part = bytes.substr(position, encoding.unit_bytes);
    position += part.size();
    char32_t code = 0;
    for (std::size_t i = 0; i < part.size(); ++i)
      code = code << 8 | static_cast<unsigned char>(part[encoding.big_endian ? i : part.size() - 1 - i]);
    return code;
  };
  const char32_t first = unit();
  if (isScalarValue(first)) return first;
  const std::size_t after_first = position;
  const char32_t second = unit();
  if (first >> 10 == 0xD800 >> 10 && second >> 10 == 0xDC00 >> 10)
    return 0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF));
  position = after_first;
  return undecodable;
}

}  // namespace

std::string readFile(const std::string& path, std::size_t limit) {
  const auto failure = [&](std::string_view cause) {
    return InputError(fmt::format("cannot read '{}': {}", printable(path, 400), cause));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), &std::fclose);
  if (!file) throw failure(std::strerror(errno));
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    if (bytes.size() + count > limit)
      throw failure(
          fmt::format("it is larger than the limit of {:g} MiB", static_cast<double>(limit) / (1 << 20)));
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw failure(std::strerror(errno));
  return bytes;
}

std::string decodeText(std::string_view bytes, const std::string& file_name) {
  const Encoding encoding = detectEncoding(bytes);
  std::string text;
  text.reserve(bytes.size());
  char32_t previous = 0;
  for (std::size_t i = 0; i < bytes.size();) {
    const char32_t character =
        encoding.unit_bytes == 1 ? nextCharacter(bytes, i) : nextWideCharacter(bytes, i, encoding);
    if (character == 0)
      throw InputError(fmt::format("{}: this is not a text file; save it as plain text or CSV", file_name));
    const bool skipped = character == 0xFEFF || character == 0x1A /* the end mark of DOS */ ||
                         (character == '\n' && previous == '\r');
    if (!skipped) appendCharacter(text, character == '\r' ? '\n' : character);
    previous = character;
  }
  return text;
}

}  // namespace lagsweep::model
