// What the table of a grammar's settings and the table of options share. A row of either has a member `setting`.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "frond/options.hpp"

namespace frond {

/// The public part of each row, in the table's order.
template <typename Row, std::size_t size>
constexpr std::array<Setting, size> descriptions_of(const std::array<Row, size>& table) {
  std::array<Setting, size> all{};
  std::transform(table.begin(), table.end(), all.begin(), [](const Row& row) { return row.setting; });
  return all;
}

/// Null when there is none.
template <typename Row, std::size_t size>
const Row* find_row(const std::array<Row, size>& table, std::string_view name) {
  const auto row = std::find_if(table.begin(), table.end(), [&](const Row& one) { return one.setting.name == name; });
  return row == table.end() ? nullptr : &*row;
}

inline std::vector<std::string> names_of(std::span<const Setting> settings) {
  std::vector<std::string> names;
  for (const Setting& setting : settings) names.emplace_back(setting.name);
  return names;
}

/// On, yes or true, or their opposites, in any case. No text is on, since a flag such as `--plot` has no value.
inline std::optional<bool> parse_on_off(std::string_view text) {
  const std::string word = lower(text);
  if (word.empty() || word == "on" || word == "yes" || word == "true") return true;
  if (word == "off" || word == "no" || word == "false") return false;
  return std::nullopt;
}

}  // namespace frond
