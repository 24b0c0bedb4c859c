// A preview for a terminal. A braille character is two dots across and four down, and they are about square.
#include <array>

#include "base/text.hpp"
#include "export/writers.hpp"

namespace frond::exporting {
namespace {

class BrailleWriter final : public layout::Receiver {
 public:
  BrailleWriter(io::Output& out, int columns, int rows)
      : out_(out), columns_(std::clamp(columns, 1, 4096)), rows_(std::clamp(rows, 1, 4096)) {}

  void begin(const layout::Scene& scene) override {
    scene_ = &scene;
    scale_ = std::min(2 * columns_ / scene.page.width, 4 * rows_ / scene.page.height);
    columns_ = std::clamp(static_cast<int>(std::ceil(scene.page.width * scale_ / 2)), 1, columns_);
    rows_ = std::clamp(static_cast<int>(std::ceil(scene.page.height * scale_ / 4)), 1, rows_);
    cells_.resize(static_cast<std::size_t>(columns_) * rows_);
  }

  void commit(const layout::Paths& batch, const Buffer<char>& /*text*/) override {
    if (scene_->stamps.empty()) return draw(batch);
    draw(layout::without_stamps(batch, *scene_, 0.3 / scale_, [this](const layout::Paths& part) { draw(part); }));
  }

  void end() override {
    std::string text;
    for (int row = 0; row < rows_; ++row) {
      const std::uint8_t* cells = &cells_[static_cast<std::size_t>(row) * columns_];
      int used = columns_;
      while (used > 0 && cells[used - 1] == 0) --used;
      for (int column = 0; column < used; ++column) append_utf8(text, U'\u2800' + cells[column]);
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
        const int steps = static_cast<int>(std::min(std::max(std::abs(along.x), std::abs(along.y)) * scale_, 1e5)) + 1;
        for (int step = 1; step <= steps; ++step) dot_at(points[i - 1] + along * (static_cast<double>(step) / steps));
      }
    }
  }

  void dot_at(Point point) {
    constexpr std::array<std::array<std::uint8_t, 2>, 4> bits{{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}};
    if (!Box{0, 0, scene_->page.width, scene_->page.height}.contains(point)) return;
    const int x = std::min(static_cast<int>(point.x * scale_), 2 * columns_ - 1);
    const int y = std::min(static_cast<int>(point.y * scale_), 4 * rows_ - 1);
    cells_[static_cast<std::size_t>(y / 4) * columns_ + x / 2] |= bits[y % 4][x % 2];
  }

  io::Output& out_;
  int columns_;
  int rows_;
  const layout::Scene* scene_ = nullptr;
  double scale_ = 1;  ///< Dots in a px.
  std::vector<std::uint8_t> cells_;
};

}  // namespace

std::unique_ptr<layout::Receiver> braille_writer(io::Output& out, int columns, int rows) {
  return std::make_unique<BrailleWriter>(out, columns, rows);
}

}  // namespace frond::exporting
