#include "gcode_reader.hpp"

#include <map>
#include <stdexcept>

#include "base/text.hpp"

namespace frond::test {
namespace {

class Machine {
 public:
  Machine(const std::string& device, const GcodeSetup& setup)
      : marlin_(device == "marlin"),
        servo_(device != "grbl-z"),
        setup_(setup),
        locked_(setup.homing),
        holds_(!marlin_ && !setup.lets_go) {}

  void read(std::string_view line) {
    line_ = line;
    require(line.size() <= 79, "too long");
    for (const char c : line) require(c >= ' ' && c < '~' && c != '!' && c != '?' && c != '%', "a live character");
    const std::string_view code = trim(line.substr(0, line.find(';')));
    if (code.empty()) return;
    require(!ended_, "after the end");
    if (code.starts_with('$')) return system_command(code);
    require(!locked_, "G-code before $H");
    if (code == "M0" || code.starts_with("M0 ")) return pause(trim(code.substr(2)));
    const std::vector<std::string_view> parts = split(code, ' ');
    words_.clear();
    for (const std::string_view word : std::span(parts).subspan(1)) {
      const std::optional<double> value = word.empty() ? std::nullopt : parse_number(word.substr(1));
      require(value && word.find_first_not_of("-.0123456789", 1) == std::string::npos, "a bad number");
      require(words_.emplace(word[0], value.value_or(0)).second, "a repeated word");
    }
    carry_out(parts[0]);
    require(words_.empty(), "an unused word");
  }

  GcodeRun finish() {
    require(pen_ == PenState::up && !settling_, "the pen is not up at the end");
    run_.parked = at_;
    return run_;
  }

 private:
  enum class PenState { unknown, up, down };

  void require(bool holds, const std::string& fault) const {
    if (!holds) throw std::runtime_error(fault + ": " + line_);
  }

  double take(char letter) {
    require(words_.contains(letter), "a missing word");
    return words_.extract(letter).mapped();
  }

  void system_command(std::string_view code) {
    require(!marlin_ && !moving_, "a $ command, but not to an idle GRBL");
    if (code == "$H") {
      require(setup_.homing, "homing is off");
      locked_ = false;
    } else {
      require(code.starts_with("$1="), "an unknown command");
      holds_ = code == "$1=255";
    }
  }

  void pause(std::string_view message) {
    require(pen_ == PenState::up, "a pause with the pen down");
    require(holds_, "a pause in which the motors let go");
    require(marlin_ != message.empty(), "Marlin needs a message, and GRBL takes none");
    for (std::size_t i = 0; i < message.size(); ++i) {
      const std::string_view rest = trim(message.substr(i + 1));
      require((message[i] != 'P' && message[i] != 'S') || rest.empty() || !is_digit(rest[0]), "a time limit");
    }
    run_.messages.emplace_back(message);
    run_.pens.emplace_back();
    moving_ = false;
  }

  void carry_out(std::string_view command) {
    if (command == "G21") {
      metric_ = true;
    } else if (command == "G90") {
      absolute_ = true;
    } else if (command == "G0" || command == "G1") {
      move(command == "G1");
    } else if (command == "G4") {
      const double seconds = take('P') / (marlin_ ? 1000 : 1);
      require((seconds >= 0.05 || (seconds == 0 && !settling_)) && seconds <= 2, "a dwell in the wrong unit");
      settling_ = moving_ = false;
    } else if (command == "G28" && marlin_) {
      require(pen_ == PenState::up && !settling_, "homing before the pen is up");
    } else if (command == "M84" && marlin_) {
      holds_ = take('S') == 0;
    } else if (command == "M2" && !servo_) {
      ended_ = true;
    } else if (command == "M3" && servo_ && !marlin_) {
      set_pen(take('S') > 60);
    } else if (command == "M400" && marlin_) {
      moving_ = false;
    } else if (command == "M280" && marlin_) {
      require(take('P') == 0 && !moving_, "the servo turns during a move");
      set_pen(take('S') < 60);
    } else {
      require(false, "an unknown command");
    }
  }

  void set_pen(bool down) {
    if (down) run_.pens.back().move_to(at_);
    pen_ = down ? PenState::down : PenState::up;
    settling_ = servo_;
    feed_ = 0;  // Whatever feed was in force is not the one for the next kind of move.
  }

  void move(bool feeds) {
    require(metric_ && absolute_, "no G21 or G90");
    if (words_.contains('F')) feed_ = take('F');
    require(feed_ > 0 || (!feeds && !marlin_), "no feed");
    const bool lifts = words_.contains('Z') && !servo_;
    moving_ = true;
    if (lifts) return set_pen(take('Z') <= 0);
    require(!settling_, "no dwell after the servo");
    require(pen_ == (feeds ? PenState::down : PenState::up), "G0 must travel and G1 draw");
    at_ = {take('X'), take('Y')};
    require(setup_.reach.contains(at_), "off the bed");
    if (feeds) run_.pens.back().line_to(at_);
  }

  bool marlin_;
  bool servo_;
  GcodeSetup setup_;
  bool locked_;
  bool holds_;
  std::string line_;
  std::map<char, double> words_;
  bool metric_ = false;
  bool absolute_ = false;
  bool ended_ = false;
  bool moving_ = false;
  bool settling_ = false;
  double feed_ = 0;
  PenState pen_ = PenState::unknown;
  Point at_{};
  GcodeRun run_{std::vector<plot::Lines>(1)};
};

}  // namespace

GcodeRun run_gcode(const std::string& program, const std::string& device, const GcodeSetup& setup) {
  Machine machine(device, setup);
  for (const std::string_view line : split(program, '\n')) machine.read(line);
  return machine.finish();
}

}  // namespace frond::test
