#include "layout/routes/stream.hpp"

#include <algorithm>
#include <vector>

#include "layout/look_lists.hpp"
#include "layout/polylines.hpp"

namespace frond::layout {
namespace {

/// Gathers the batches into one drawing, and joins the lines that were broken between them.
class Collector final : public Receiver {
 public:
  Collector(Drawing& drawing, double tolerance, const Options& options)
      : drawing_(drawing), lines_(drawing.paths, tolerance, options.merge), options_(options) {}

  void begin(const Scene& scene) override {
    drawing_.scene = scene;
    for (const Shape& shape : scene.stamps) stamp_curves_.push_back(count_curves(shape));
  }

  void commit(const Paths& batch, const Buffer<char>& /*text*/) override {
    Paths& all = drawing_.paths;
    const std::vector<std::uint32_t> looks = looks_.add(batch.looks);
    for (const Path& path : batch.paths) {
      const std::span<const Point> points = batch.points_of(path);
      const Look& look = batch.looks[path.style];
      if (look.stamp >= 0) curves_ += stamp_curves_[look.stamp];
      if (look.is_line() && !(look.translucent() && drawing_.scene.translucent_lines)) {
        for (std::size_t i = 1; i < points.size(); ++i) lines_.line(points[i - 1], points[i], looks[path.style]);
      } else {
        lines_.end();
        all.add(points, looks[path.style], path.closed, path.ring);
      }
    }
    // Whoever keeps a drawing goes on to keep its stamps as lines or as text.
    const double points = static_cast<double>(all.points.size()) + curves_;
    if (points > drawing_.scene.most_points) {
      derive::refuse_stored("this output keeps the whole drawing in memory: its points would number", points,
                            derive::Known::at_least, options_);
    }
  }

  void end() override { lines_.end(); }

 private:
  Drawing& drawing_;
  Polylines lines_;
  const Options& options_;
  LookUnion looks_{drawing_.paths.looks};
  std::vector<double> stamp_curves_;
  double curves_ = 0;
};

}  // namespace

void stream(Figure& figure, const Fit& fit, Receiver& receiver, Order order) {
  Fit shown = fit;
  if (figure.table) shown.scene.marks = marks_shown(figure, fit);
  if (figure.tree) {
    stream_tree(figure, shown, receiver, order);
  } else if (!figure.table) {
    stream_general(figure, shown, receiver, order);
  } else if (figure.options.detail > 0) {
    // However long the word, a square with the side of the detail keeps no more than about this many marks.
    constexpr double marks_per_square = 16;
    const double detail = figure.options.detail;
    const double squares = fit.scene.page.width * fit.scene.page.height / (detail * detail);
    shown.scene.marks = std::min(shown.scene.marks, marks_per_square * squares);
    stream_coarse(figure, shown, receiver, order);
  } else {
    stream_table(figure, shown, receiver, order);
  }
}

Drawing collect(Figure& figure, const Fit& fit) {
  Drawing drawing;
  Collector collector(drawing, fit.tolerance, figure.options);
  stream(figure, fit, collector, Order::turtle);
  return drawing;
}

}  // namespace frond::layout
