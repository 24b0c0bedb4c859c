// A device file, and a small plot for that device in each format.
#include "harness.hpp"

void frond::fuzz::take(std::string_view bytes) {
  static const Grammar grammar = parse({.text = "palette: red, blue\nangle: 60\naxiom: F[+'F]-F\npage: a4"});
  Options options = small_options();
  options.plot = true;
  options.device = put("machine.device", bytes).string();
  info(grammar, options);
  if (bytes.find("pause") != std::string_view::npos) options.pause_every = 300;
  for (const Format format : {Format::svg, Format::hpgl, Format::gcode}) {
    try {
      render(grammar, format, options);
    } catch (const Error&) {
      continue;  // A device reads only some of the formats.
    }
  }
}
