#include "gcode_reader.hpp"

#include <map>
#include <stdexcept>

#include "base/text.hpp"

namespace frond::test {
namespace {

class Machine {
 public:
  explicit Machine(const std::string& device) : marlin_(device == "marlin"), servo_(device != "grbl-z") {}

  void read(std::string_view line) {
    line_ = line;
    require(line.size() <= 79, "too long");
    for (const char c : line) require(c >= ' ' && c < '~' && c != '!' && c != '?' && c != '%', "a live character");
    const std::string_view code = trim(line.substr(0, line.find(';')));
    if (code.empty()) return;
    require(!ended_, "after the end");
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

  void carry_out(std::string_view command) {
    if (command == "G21") {
      metric_ = true;
    } else if (command == "G90") {
      absolute_ = true;
    } else if (command == "G0" || command == "G1") {
      move(command == "G1");
    } else if (command == "G4") {
      const double seconds = take('P') / (marlin_ ? 1000 : 1);
      require(seconds >= 0.05 && seconds <= 2, "a dwell in the wrong unit");
      settling_ = moving_ = false;
    } else if (command == "M0") {
      require(pen_ == PenState::up, "a pause with the pen down");
      run_.pens.emplace_back();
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
    if (words_.contains('Z') && !servo_) return set_pen(take('Z') <= 0);
    require(!settling_, "no dwell after the servo");
    require(pen_ == (feeds ? PenState::down : PenState::up), "G0 must travel and G1 draw");
    at_ = {take('X'), take('Y')};
    require(at_.x >= 0 && at_.y >= 0, "off the bed");
    if (feeds) run_.pens.back().line_to(at_);
    moving_ = true;
  }

  bool marlin_;
  bool servo_;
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

GcodeRun run_gcode(const std::string& program, const std::string& device) {
  Machine machine(device);
  for (const std::string_view line : split(program, '\n')) machine.read(line);
  return machine.finish();
}

}  // namespace frond::test
