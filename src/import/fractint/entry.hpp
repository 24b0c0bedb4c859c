// One Fractint entry, checked and cut into commands.
#pragma once

#include <string>
#include <vector>

#include "frond/error.hpp"
#include "import/fractint/file.hpp"

namespace frond::importing {

/// The range of Fractint's `Angle`, which is the number of turns in a full circle.
inline constexpr int fewest_directions = 3;
inline constexpr int most_directions = 50;

struct FractintCommand {
  char32_t symbol = 0;  ///< Letters are small.
  double number = 0;    ///< Of `@ \ / c < >`.
  bool root = false;
  bool inverse = false;

  double value() const;
};

/// The axiom, or all the rules for one symbol end to end.
struct FractintWord {
  char32_t left = 0;  ///< 0 for the axiom.
  FractintLine line;  ///< Its first line.
  std::vector<FractintCommand> commands;
};

struct FractintSystem {
  int directions = 0;  ///< A turn is 360 degrees divided by this.
  FractintLine angle_line;
  std::vector<FractintWord> words;  ///< The axiom comes first.
};

/// Throws, naming the line, when the entry is damaged.
FractintSystem read_fractint_entry(const FractintEntry& entry, const std::string& file, const MessageHandler& handler);

}  // namespace frond::importing
