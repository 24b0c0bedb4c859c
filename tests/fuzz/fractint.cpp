// Fractint files: the list of entries, and the last of them.
#include "harness.hpp"
#include "io/decode.hpp"
#include "round_trip.hpp"

void frond::fuzz::take(std::string_view bytes) {
  const Source source{.text = io::decode_text(bytes, "input")};
  LoadOptions options = load_options("fractint");
  options.settings["iterations"] = "2";
  if (const std::vector<Entry> all = entries(source); !all.empty()) options.entry = all.back().name;
  try {
    const Grammar grammar = parse(source, options);
    check_round_trip(grammar);
    exercise(grammar, bytes.size());
  } catch (const Error& error) {
    // A message from the parser would be about our translation rather than about what the user wrote.
    const std::string& text = error.message().text;
    require(!text.starts_with("expected") && text.find("no entry") == std::string::npos, text, source.text);
  }
}
