// The symbols of a program that ignores case and has other turtle commands than ours.
#pragma once

#include <map>
#include <string>

namespace frond::importing {

/// Letters become capitals, which leaves the small letters free to stand for punctuation that means nothing to the
/// other program and something to our turtle or parser.
class Alphabet {
 public:
  /// Our symbol for one of theirs that is not a command.
  std::string symbol(char32_t theirs);

  /// A symbol that stands for none of theirs.
  std::string spare();

 private:
  std::map<char32_t, std::string> renamed_;
  unsigned spares_ = 0;
};

}  // namespace frond::importing
