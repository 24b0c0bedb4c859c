// The `.lsys` parser, and all that follows it.
#include "harness.hpp"
#include "io/decode.hpp"
#include "round_trip.hpp"

void frond::fuzz::take(std::string_view bytes) {
  const Grammar grammar = parse({.text = io::decode_text(bytes, "input")}, load_options("lsys"));
  check_round_trip(grammar);
  exercise(grammar, bytes.size());
}
