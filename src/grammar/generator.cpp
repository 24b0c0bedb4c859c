// The Koch construction: each edge of an initiator is replaced by a scaled generator, again and again. The two become
// an axiom of F(length) and one rule for F(l).
#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/words.hpp"

namespace frond::grammar {
namespace {

double angle_of(Vec v) { return std::atan2(v.y, v.x) * (180 / std::numbers::pi); }

std::string turn_text(double degrees) {
  degrees = std::remainder(degrees, 360);
  return degrees == 0 ? "" : fmt::format("{}({})", degrees > 0 ? '+' : '-', std::abs(degrees));
}

std::string initiator_word(const Statement& statement, Settings& settings) {
  std::string word;
  std::optional<double> heading;
  Point at{0, 0};
  bool edges = false;
  for (const Point& corner : settings.initiator) {
    if (corner == at) continue;
    const double to = angle_of(corner - at);
    const double size = std::hypot(corner.x - at.x, corner.y - at.y);
    if (!std::isfinite(size))
      fail_at(statement.place_at(statement.value), "an edge of the initiator is infinitely long");
    // The default heading, 90, leaves the figure as its corners give it.
    if (!heading) settings.heading += to - 90;
    edges = &corner != settings.initiator.data();
    word += fmt::format("{}{}({})", turn_text(to - heading.value_or(to)), edges ? 'F' : 'f', size);
    heading = to;
    at = corner;
  }
  if (!edges) fail_at(statement.place_at(statement.value), "an initiator needs two corners that differ");
  return word;
}

std::string generator_rule(const Statement& statement, const Settings& settings, const MessageHandler& on_message) {
  const Place place = statement.place_at(statement.value);
  double turned = 0;
  Vec span{0, 0};
  for (const double angle : settings.generator) {
    turned += std::remainder(angle, 360);
    span = span + direction(turned);
  }
  constexpr double close = 1e-6;  // Angles and scales are typed with few digits.
  if (!settings.generator_scale && length(span) < close) {
    fail_at(place, "this generator ends where it starts, so no scale makes it span an edge", "set generator-scale");
  }
  double scale = settings.generator_scale.value_or(1 / length(span));
  const bool spans = length(span * scale - Vec{1, 0}) < close;
  if (spans) scale = 1 / span.x;
  if (!spans && !settings.generator_scale) {
    warn(on_message, place,
         fmt::format("this generator ends {:.4g} degrees off its edge, so the edges will not join", angle_of(span)),
         fmt::format("make its first angle {:.10g}, or set generator-scale", settings.generator[0] - angle_of(span)));
  }
  std::string pieces;
  for (const double angle : settings.generator) pieces += fmt::format("{}F(l*{})", turn_text(angle), scale);
  // Whatever its pieces do, the next edge starts where it did.
  return spans ? "F(l) -> " + pieces + turn_text(-turned) : "F(l) -> [" + pieces + "]f(l)";
}

}  // namespace

void lower_generator(System& system, std::size_t initiator, std::size_t generator, const MessageHandler& on_message) {
  const Statement& corners = system.statements[initiator];
  const Statement& angles = system.statements[generator];
  Statement axiom{.type = Statement::Type::setting,
                  .name = "axiom",
                  .text = initiator_word(corners, system.settings),
                  .place = corners.place,
                  .exact = false};
  Statement rule{.type = Statement::Type::rule,
                 .text = generator_rule(angles, system.settings, on_message),
                 .place = angles.place,
                 .exact = false};
  system.statements.push_back(std::move(axiom));
  system.statements.push_back(std::move(rule));
}

}  // namespace frond::grammar
