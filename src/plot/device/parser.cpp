// A device file is lines of `name: value`.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <filesystem>
#include <map>
#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "plot/device/device.hpp"
#include "plot/device/value.hpp"

namespace frond::plot {
namespace {

using Value = const DeviceValue&;

double speed_of(Value v) { return v.number(DeviceValue::Measure::speed, 0.1, 10'000); }
double acceleration_of(Value v) { return v.number(DeviceValue::Measure::acceleration, 1, 1'000'000); }
double time_of(Value v) { return v.number(DeviceValue::Measure::time, 0, 600); }

void set_origin(Device& device, Value v) {
  device.centred = lower(v.text) == "center" || lower(v.text) == "centre";
  if (!device.centred) device.origin = v.offset();
}

void set_flip(Device& device, Value v) {
  device.flip_x = v.names_axis('x');
  device.flip_y = v.names_axis('y');
}

struct DeviceSetting {
  std::string_view name;
  void (*set)(Device&, Value) = nullptr;
  MachineCode Device::*code = nullptr;  ///< In place of `set`, for a setting that is a list of lines.
};

constexpr std::array<DeviceSetting, 25> device_settings{{
    {"language", [](Device& d, Value v) { d.language = v.language(); }},
    {"bed", [](Device& d, Value v) { d.bed = v.size(); }},
    {"origin", set_origin},
    {"flip", set_flip},
    {"paper", [](Device& d, Value v) { d.papers.push_back(v.paper()); }},
    {"units-per-mm", [](Device& d, Value v) { d.units_per_mm = v.number(DeviceValue::Measure::count, 1, 1000); }},
    {"pens", [](Device& d, Value v) { d.pens = v.whole(1, 256); }},
    {"draw-speed", [](Device& d, Value v) { d.draw.speed = speed_of(v); }},
    {"travel-speed", [](Device& d, Value v) { d.travel.speed = speed_of(v); }},
    {"draw-acceleration", [](Device& d, Value v) { d.draw.acceleration = acceleration_of(v); }},
    {"travel-acceleration", [](Device& d, Value v) { d.travel.acceleration = acceleration_of(v); }},
    {"cornering", [](Device& d, Value v) { d.cornering = v.number(DeviceValue::Measure::length, 0, 10); }},
    {"lift-time", [](Device& d, Value v) { d.lift_time = time_of(v); }},
    {"dwell", [](Device& d, Value v) { d.dwell = time_of(v); }},
    {"pen-change-time", [](Device& d, Value v) { d.pen_change_time = time_of(v); }},
    {"time-slice", [](Device& d, Value v) { d.time_slice = v.number(DeviceValue::Measure::time, 0, 1); }},
    {"min-gap", [](Device& d, Value v) { d.min_gap = v.number(DeviceValue::Measure::length, 0, 10); }},
    {"start", nullptr, &Device::start},
    {"pen-up", nullptr, &Device::pen_up},
    {"pen-down", nullptr, &Device::pen_down},
    {"pen-change", nullptr, &Device::pen_change},
    {"pause", nullptr, &Device::pause},
    {"hold", nullptr, &Device::hold},
    {"release", nullptr, &Device::release},
    {"end", nullptr, &Device::end},
}};

/// With tabs and no-break spaces as plain ones, a character for a character.
std::string with_plain_spaces(std::string_view line) {
  std::string plain;
  for (const char32_t c : code_points(line)) {
    const bool no_break_space = c == 0xA0 || c == 0x2007 || c == 0x202F;
    append_utf8(plain, c == U'\t' || no_break_space ? U' ' : c);
  }
  return plain;
}

std::string_view without_comment(std::string_view line) {
  if (trim(line).starts_with('#') || trim(line).starts_with("//")) return {};
  return line.substr(0, line.find(" # "));
}

class DeviceParser {
 public:
  explicit DeviceParser(const std::string& file) : file_(file) {}

  void read(std::string_view text) {
    int number = 0;
    for (const std::string_view line : split(text, '\n')) read_line(line, ++number);
  }

  Device finish() {
    const auto need = [this](bool present, std::string_view name, std::string_view example) {
      if (present) return;
      fail_at({file_}, fmt::format("the device has no '{}'", name), fmt::format("add a line such as {}", example));
    };
    need(given_.contains("language") || given_.contains("base"), "language", "'language: grbl' or 'base: grbl-z'");
    if (device_.language != Language::hpgl && given_.contains("paper")) {
      fail_at(given_["paper"], "only an HP-GL device lists papers", "give its reach as 'bed: 300x218mm'");
    }
    if (!given_.contains("paper") && (given_.contains("bed") || device_.language != Language::hpgl)) {
      device_.papers.clear();
    }
    need(device_.bed.x > 0 || !device_.papers.empty(), "bed", "'bed: 300x218mm'");
    check_axes();
    check_pause();
    if (device_.reads_gcode()) {
      need(!device_.pen_up.empty(), "pen-up", "'pen-up: G0 Z3'");
      need(!device_.pen_down.empty(), "pen-down", "'pen-down: G1 Z0 F1000'");
      add_usual_gcode();
    }
    device_.name = std::filesystem::path(file_).stem().string();
    return std::move(device_);
  }

 private:
  void read_line(std::string_view raw, int number) {
    const std::string line = with_plain_spaces(raw);
    const std::string_view statement = without_comment(line);
    if (trim(statement).empty()) return;
    const auto place_at = [&](std::size_t offset) {
      const std::size_t start = std::min(statement.find_first_not_of(' ', offset), statement.size());
      return Place{file_, number, count_characters(statement.substr(0, start)) + 1, line};
    };
    const std::size_t colon = statement.find_first_of(":=");
    if (colon == std::string_view::npos) fail_at(place_at(0), "expected a setting", "write it as 'name: value'");
    const std::string name = lower(trim(statement.substr(0, colon)));
    apply({name, trim(statement.substr(colon + 1)), place_at(colon + 1)}, place_at(0));
  }

  void apply(Value value, const Place& name_place) {
    const auto [earlier, first] = given_.emplace(value.name, name_place);
    if (value.name == "base") return inherit(value, first && given_.size() == 1, name_place);
    const DeviceSetting& setting = setting_named(value.name, name_place);
    // A list in this file replaces the base's.
    if (setting.code != nullptr) {
      MachineCode& code = device_.*setting.code;
      if (first) code.clear();
      if (!value.text.empty()) code.push_back(value.machine_code());
      return;
    }
    if (value.name == "paper") {
      if (first) device_.papers.clear();
    } else if (!first) {
      fail_at(name_place, fmt::format("'{}' is already set on line {}", value.name, earlier->second.line));
    }
    assert(setting.set != nullptr);
    setting.set(device_, value);
  }

  void inherit(Value value, bool at_top, const Place& name_place) {
    if (!at_top) fail_at(name_place, "'base' must be the first setting");
    const std::string_view text = builtin_device(value.text);
    if (text.empty()) value.refuse("the name of a built-in device", did_you_mean(value.text, device_names()));
    // It is not finished, so that the usual commands are those of the language that this file ends up with.
    DeviceParser base(file_);
    base.read(text);
    device_ = std::move(base.device_);
  }

  void check_axes() const {
    for (const char* name : {"origin", "flip"}) {
      const auto given = given_.find(name);
      if (given == given_.end()) continue;
      if (device_.language == Language::svg) {
        fail_at(given->second, fmt::format("'{}' does not apply to SVG, which its driver places", name), "remove it");
      }
      if (!device_.papers.empty()) {
        fail_at(given->second, fmt::format("'{}' does not go with papers, which each have their own origin", name),
                "give the plotter's reach as 'bed: 600x400mm'");
      }
    }
  }

  /// In SVG a pause is a mark on a layer. GRBL would take the same mark for an order to stop at once.
  void check_pause() {
    const bool is_mark = device_.pause == MachineCode{"!"};
    if (device_.pause.empty() || is_mark == (device_.language == Language::svg)) return;
    if (given_.contains("pause")) {
      fail_at(given_["pause"], is_mark ? "'!' is a pause only in SVG" : "the only pause in SVG is '!'",
              is_mark ? "give the machine's command, such as M0" : "write 'pause: !'");
    }
    device_.pause.clear();
  }

  /// Marlin shows the text after M0, and turns idle motors off after the seconds that M84 S sets, or never with 0.
  /// GRBL does so after the milliseconds of its setting `$1`, or never with 255. Each ends with its usual idle time.
  void add_usual_gcode() {
    const bool marlin = device_.language == Language::marlin;
    if (device_.pen_change.empty()) device_.pen_change = {marlin ? "M0 Pen {pen} {color}" : "M0"};
    if (device_.pause.empty()) device_.pause = {marlin ? "M0 Refill pen {pen} {color}" : "M0"};
    const bool sets_idle_time = std::any_of(device_.start.begin(), device_.start.end(), [](const std::string& line) {
      return lower(line).starts_with("m84 s") || lower(line).starts_with("m18 s") || line.starts_with("$1=");
    });
    if (sets_idle_time || given_.contains("hold")) return;
    device_.hold = {marlin ? "M84 S0" : "$1=255"};
    if (!given_.contains("release")) device_.release = {marlin ? "M84 S120" : "$1=25"};
  }

  static const DeviceSetting& setting_named(std::string_view name, const Place& place) {
    std::vector<std::string> names{"base"};
    for (const DeviceSetting& setting : device_settings) {
      if (setting.name == name) return setting;
      names.emplace_back(setting.name);
    }
    fail_at(place, fmt::format("a device has no setting '{}'", name), did_you_mean(name, names));
  }

  const std::string& file_;
  Device device_;
  std::map<std::string, Place> given_;
};

}  // namespace

Device parse_device(std::string_view text, const std::string& file) {
  DeviceParser parser(file);
  parser.read(text);
  return parser.finish();
}

}  // namespace frond::plot
