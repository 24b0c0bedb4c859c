// Lines are rasterised by a digital differential analyser (DDA): equal steps of at most one dot, so the time follows
// their length. Widths and colours are ignored. A braille character is two dots across and four down, and the dots are
// about square.
#include "export/braille.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "export/send.hpp"

namespace frond::exporting {
namespace {

constexpr int dots_across = 2;
constexpr int dots_down = 4;
constexpr char32_t blank_braille = U'\u2800';  // The eight bits above it are the dots.
constexpr int most_characters = 4096;          // Each way. It bounds the memory, and no terminal is larger.
constexpr double most_dots_a_line = 1e5;       // It bounds the time for a line that runs far off the page.
constexpr double tolerance_dots = 0.3;         // Of a stamp's curves.

class BrailleWriter final : public layout::Receiver {
 public:
  BrailleWriter(io::Output& out, int columns, int rows)
      : out_(out), columns_(std::clamp(columns, 1, most_characters)), rows_(std::clamp(rows, 1, most_characters)) {}

  void begin(const layout::Scene& scene) override {
    scene_ = &scene;
    scale_ = std::min(dots_across * columns_ / scene.page.width, dots_down * rows_ / scene.page.height);
    columns_ = std::clamp(static_cast<int>(std::ceil(scene.page.width * scale_ / dots_across)), 1, columns_);
    rows_ = std::clamp(static_cast<int>(std::ceil(scene.page.height * scale_ / dots_down)), 1, rows_);
    characters_.resize(static_cast<std::size_t>(columns_) * rows_);
  }

  void commit(const layout::Paths& batch, const Buffer<char>& /*text*/) override {
    flatten_batch(batch, *scene_, tolerance_dots / scale_, [this](const layout::Paths& part) { draw(part); });
  }

  void end() override {
    std::string text;
    for (int row = 0; row < rows_; ++row) {
      const std::uint8_t* characters = &characters_[static_cast<std::size_t>(row) * columns_];
      int used = columns_;
      while (used > 0 && characters[used - 1] == 0) --used;
      for (int column = 0; column < used; ++column) append_utf8(text, blank_braille + characters[column]);
      text += '\n';
    }
    out_.write(text);
  }

 private:
  /// Fills are drawn by their outlines.
  void draw(const layout::Paths& batch) {
    for (const Path& path : batch.paths) {
      const std::span<const Point> points = batch.points_of(path);
      dot_at(points[0]);
      for (std::size_t i = 1; i < points.size(); ++i) {
        const Vec along = points[i] - points[i - 1];
        const double dots = std::max(std::abs(along.x), std::abs(along.y)) * scale_;
        const int steps = static_cast<int>(std::min(dots, most_dots_a_line)) + 1;
        for (int step = 1; step <= steps; ++step) dot_at(points[i - 1] + along * (static_cast<double>(step) / steps));
      }
    }
  }

  void dot_at(Point point) {
    constexpr std::array<std::array<std::uint8_t, 2>, 4> bits{{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}};
    if (!Box{0, 0, scene_->page.width, scene_->page.height}.contains(point)) return;
    const int x = std::min(static_cast<int>(point.x * scale_), dots_across * columns_ - 1);
    const int y = std::min(static_cast<int>(point.y * scale_), dots_down * rows_ - 1);
    characters_[static_cast<std::size_t>(y / dots_down) * columns_ + x / dots_across] |=
        bits[y % dots_down][x % dots_across];
  }

  io::Output& out_;
  int columns_;
  int rows_;
  const layout::Scene* scene_ = nullptr;
  double scale_ = 1;  ///< Dots in a px.
  std::vector<std::uint8_t> characters_;
};

}  // namespace

void write_braille(layout::Figure& figure, int columns, int rows, io::Output& out) {
  BrailleWriter writer(out, columns, rows);
  send(figure, writer, layout::Order::turtle);
}

}  // namespace frond::exporting
