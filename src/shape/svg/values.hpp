// The small languages inside SVG attributes: lists of numbers, lengths, transforms and view boxes.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "base/geometry.hpp"

namespace frond::shapes::svg {

/// Reads numbers however tightly they are packed, as in "1.5.5-2e1,3". Spaces and commas separate.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  /// What is left, from the next item on.
  std::string_view rest();
  void skip(std::size_t bytes) { rest_.remove_prefix(bytes); }

  /// The next item if it is a finite number. Otherwise nothing is consumed.
  std::optional<double> number();
  /// An arc's flag, which is one digit and needs no separator after it.
  std::optional<double> flag();

 private:
  std::string_view rest_;
};

/// A length in user units. A percentage is a share of `whole`.
std::optional<double> read_length(std::string_view text, double whole);

/// One step of a `transform` attribute, such as "rotate" with 1 or 3 numbers.
std::optional<Affine> transform_named(std::string_view name, const std::vector<double>& v);

/// A list such as "translate(10 20) rotate(45)".
std::optional<Affine> read_transform(std::string_view text);

/// "x y width height", with a positive width and height.
std::optional<Box> read_view_box(std::string_view text);

/// The map that shows `view` in a viewport of `size` at the origin, as the preserveAspectRatio `aspect` asks.
Affine fit_view_box(const Box& view, Vec size, std::string_view aspect);

}  // namespace frond::shapes::svg
