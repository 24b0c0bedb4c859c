#include "cli/variations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/usage.hpp"

namespace frond::cli {
namespace {

/// 50 by 50. Each cell's grammar is held in memory, so a mistyped range is refused.
constexpr std::size_t most_cells = 2500;

/// As a share of a range's step: what is smaller is only an error of rounding.
constexpr double step_tolerance = 1e-9;

struct Variation {
  std::string name;
  bool is_parameter = false;
  std::vector<std::string> values;
};

void check_cells(double count) {
  if (count <= most_cells) return;
  refuse(fmt::format("--vary asks for {:.6g} pictures, and a sheet holds {}", count, most_cells),
         "narrow the range, or give it a step: 0..1000:100");
}

/// The parts between commas outside parentheses, or between semicolons when there are any.
std::vector<std::string> list_items(std::string_view text) {
  const char separator = text.find(';') != std::string_view::npos ? ';' : ',';
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char c : text) {
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (c == separator && depth <= 0) {
      items.emplace_back();
    } else {
      items.back() += c;
    }
  }
  return items;
}

/// Fewer digits hide the rounding errors of a fractional step; a large seed needs them all.
std::string range_value_text(double value, double step) {
  if (std::abs(value) < std::abs(step) * step_tolerance) return "0";
  return value == std::floor(value) ? fmt::format("{}", value) : fmt::format("{:.12g}", value);
}

/// Adds the values of LOW..HIGH[:STEP]. Without a step, whole ends count by 1 and others give five values.
void add_range(std::vector<std::string>& values, std::string_view item) {
  const std::size_t dots = item.find("..");
  const std::string_view rest = item.substr(dots + 2);
  const std::size_t colon = rest.find(':');
  const std::optional<double> first = number_in(item.substr(0, dots));
  const std::optional<double> last = number_in(rest.substr(0, colon));
  std::optional<double> step = colon == std::string_view::npos ? 1 : number_in(rest.substr(colon + 1));
  if (!first || !last || !step || *step == 0) {
    refuse(fmt::format("--vary cannot read the range {}", quote(item)), "write it as 1..12 or as 0.5..0.9:0.1");
  }
  const double span = *last - *first;
  const bool is_whole = *first == std::floor(*first) && *last == std::floor(*last);
  if (colon == std::string_view::npos && !is_whole && span != 0) step = span / 4;
  const double count = std::floor(std::abs(span / *step) + step_tolerance) + 1;
  check_cells(count + static_cast<double>(values.size()));
  for (int i = 0; i < count; ++i) {
    const double value = *first + i * std::copysign(*step, span);
    values.push_back(range_value_text(value, *step));
  }
}

/// The names of the grammar's lets. Its messages are left to the cells, whose settings may differ.
std::vector<std::string> parameter_names(const Source& source, LoadOptions load) {
  load.on_message = nullptr;
  const Grammar grammar = parse(source, load);
  std::vector<std::string> names;
  for (const Parameter& parameter : grammar.parameters()) names.push_back(parameter.name);
  return names;
}

Variation variation_of(const std::string& text, std::vector<std::string> names) {
  auto [name, list] = name_and_value("vary", text, "seed=1..12");
  Variation variation{name, std::find(names.begin(), names.end(), name) != names.end()};
  if (!variation.is_parameter) {
    if (name == "n") variation.name = "iterations";
    const Flag* flag = find_flag(variation.name);
    if (flag == nullptr || flag->owner != Flag::Owner::grammar) {
      for (const Setting& setting : grammar_settings()) names.emplace_back(setting.name);
      refuse(fmt::format("--vary: {} is no setting and no parameter of this grammar", quote(name)),
             suggest(name, names, "'frond convert' shows the grammar with its lets"));
    }
  }
  for (const std::string& spaced : list_items(list)) {
    const std::string_view item = without_spaces(spaced);
    if (item.empty()) refuse(fmt::format("--vary has an empty value in {}", quote(text)));
    if (item.find("..") != std::string_view::npos && item.find_first_of("0123456789") != std::string_view::npos) {
      add_range(variation.values, item);
    } else {
      variation.values.emplace_back(item);
    }
  }
  return variation;
}

Sheet grid_of(const Source& source, const Request& request) {
  if (request.variations.size() > 2) refuse("a sheet has two directions, so it takes --vary at most twice");
  const std::vector<std::string> names = parameter_names(source, request.load);
  std::vector<Variation> variations;
  std::size_t count = 1;
  for (const std::string& text : request.variations) {
    variations.push_back(variation_of(text, names));
    count *= variations.back().values.size();
  }
  check_cells(static_cast<double>(count));
  Sheet sheet;
  if (variations.size() == 2) {
    if (variations[0].name == variations[1].name)
      refuse(fmt::format("--vary names {} twice", quote(variations[0].name)));
    sheet.columns = static_cast<int>(variations[0].values.size());
  }
  for (std::size_t cell = 0; cell < count; ++cell) {
    LoadOptions load = request.load;
    std::string label;
    std::size_t rest = cell;
    for (const Variation& variation : variations) {
      const std::string& value = variation.values[rest % variation.values.size()];
      rest /= variation.values.size();
      (variation.is_parameter ? load.parameters : load.settings)[variation.name] = value;
      label += fmt::format("{}{}={}", label.empty() ? "" : ", ", variation.name, value);
    }
    sheet.cells.push_back({parse(source, load), label});
  }
  sheet.title = sheet.cells.front().grammar.setting("title");
  return sheet;
}

Sheet catalogue_of(const Source& source, const Request& request) {
  const std::vector<Entry> all = entries(source);
  if (all.empty() || !request.load.entry.empty()) {
    refuse("sheet needs something to vary", "add --vary seed=1..12 or --vary angle=20,25,30");
  }
  LoadOptions load = request.load;
  const auto title = load.settings.extract("title");
  Sheet sheet{.title = title ? title.mapped() : std::filesystem::path(source.name).filename().string()};
  for (const Entry& entry : all) {
    load.entry = entry.name;
    try {
      sheet.cells.push_back({parse(source, load), entry.name});
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::input && error.kind() != Error::Kind::limit) throw;
      Message message = error.message();
      message.level = Message::Level::warning;
      message.text = fmt::format("{} is left out: {}", quote(entry.name), message.text);
      if (load.on_message) load.on_message(message);
    }
  }
  if (sheet.cells.empty()) {
    throw Error(Error::Kind::input, {.place = {.file = source.name}, .text = "none of its entries can be read"});
  }
  return sheet;
}

}  // namespace

Sheet sheet_of(const Request& request) {
  const Source source = read_source(request);
  return request.variations.empty() ? catalogue_of(source, request) : grid_of(source, request);
}

}  // namespace frond::cli
