// Messages for the user, each kept once.
#pragma once

#include <string>
#include <vector>

namespace lagsweep::spectrum {

class Warnings {
 public:
  void add(std::string message);
  const std::vector<std::string>& list() const { return messages_; }

 private:
  std::vector<std::string> messages_;
};

}  // namespace lagsweep::spectrum
