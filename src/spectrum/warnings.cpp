#include "spectrum/warnings.hpp"

#include <algorithm>

namespace lagsweep::spectrum {

void Warnings::add(std::string message) {
  constexpr std::size_t most_messages = 12;
  if (messages_.size() > most_messages || std::ranges::count(messages_, message) > 0) return;
  messages_.push_back(messages_.size() < most_messages ? std::move(message)
                                                       : "further warnings are left out");
}

}  // namespace lagsweep::spectrum
