// Telling the dialect, and the loaders for pasted text, cpfg and Inkscape.
#include "harness.hpp"
#include "io/decode.hpp"
#include "round_trip.hpp"

void frond::fuzz::take(std::string_view bytes) {
  const std::string text = io::decode_text(bytes, "input");
  const bool inkscape = text.find("Left angle") != std::string::npos;
  const Grammar grammar = parse({.text = text}, load_options(inkscape ? "inkscape" : ""));
  check_round_trip(grammar);
  exercise(grammar, bytes.size());
}
