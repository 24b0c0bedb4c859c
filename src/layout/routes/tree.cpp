// The route of the branch settings: the drawing is held as a tree, and is painted from there, on one thread.
#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "base/curves.hpp"
#include "base/fail.hpp"
#include "layout/routes/batch_builder.hpp"
#include "layout/routes/depth_sorter.hpp"
#include "layout/routes/stream.hpp"

namespace frond::layout {
namespace {

/// In px: for a pen or an animation, which take no curves.
constexpr double flattening_tolerance = 0.05;

/// Whether the wood has several colours, some of them translucent. Limbs overlap where the colour changes, so it is
/// darker there unless it is a layer.
bool needs_layer(const Figure& figure, const Fit& fit) {
  const grammar::Settings& settings = figure.system.settings;
  if (!fit.wood || !fit.scene.translucent_lines || fit.for_animation || settings.palette.size() < 2) return false;
  if (settings.color_by == grammar::ColorBy::distance) return true;
  const ColorMap color_map(figure);
  std::optional<CssColor> first;
  bool several = false;
  bool translucent = false;
  for (const branch::Mark& mark : figure.tree.value().marks) {
    if (!mark.is_wood()) continue;
    const CssColor color = settings.palette[color_map(mark.ink, mark.order)];
    if (!first) first = color;
    several |= color != *first;
    translucent |= color.color.alpha < 255;
  }
  return several && translucent;
}

class TreeCanvas final : public branch::Canvas {
 public:
  TreeCanvas(const Figure& figure, const Fit& fit, PostProcessor& post_processor, bool layered)
      : figure_(figure),
        fit_(fit),
        post_processor_(post_processor),
        sorted_(is_sorted_by_depth(figure, fit)),
        gathers_(fit.wood && fit.scene.translucent_lines && !fit.for_animation),
        layered_(layered),
        batch_(figure, fit, piece_.paths),
        sorter_(fit) {}

  bool sorted() const { return sorted_; }

  /// For a tree whose limbs are not shaped: its marks are drawn as the turtle would.
  void add(const branch::Mark& mark) {
    if (mark.kind == branch::Mark::Kind::stamp) return stamp(mark);
    if (mark.kind == branch::Mark::Kind::step) {
      batch_.line(fit_.page(mark.from), fit_.page(mark.to), mark.ink, mark.order);
    } else {
      batch_.polygon(figure_.tree->polygons[mark.index], fit_.page, mark.ink, mark.order);
    }
    end_mark(mark.nearness, mark.order);
  }

  Paint paint_of(const turtle::Ink& ink, branch::Index order) const override {
    const std::int32_t color = batch_.looks.color_of(ink, order);
    const std::vector<CssColor>& palette = figure_.system.settings.palette;
    const Color given = palette.empty() ? fit_.scene.plain.style.color : palette[color].color;
    return {color, gathers_ && !layered_ && given.alpha < 255};
  }

  void add(const branch::Band& band) override {
    using Kind = branch::Band::Kind;
    const int mark = band.kind == Kind::stroke ? LookResolver::line
                     : band.kind == Kind::wood ? LookResolver::wood
                                               : LookResolver::polygon;
    const std::uint32_t look = batch_.looks(mark, band.ink, band.order);
    if (look == LookResolver::invisible) return;
    for (std::size_t ring = 0; ring < band.chains.ends.size(); ++ring) {
      const std::span<const Point> chain = band.chains[ring];
      chain_.resize(chain.size());
      transform(chain.data(), chain.size(), fit_.page.affine(), chain_.data());
      if (band.kind == Kind::polygon && twice_area(chain_) < 0) std::reverse(chain_.begin(), chain_.end());
      add_chain(look, band.kind, ring > 0, layered_ && band.of_wood);
    }
    end_mark(band.nearness, band.order);
  }

  void stamp(const branch::Mark& mark) override {
    batch_.stamp(static_cast<int>(mark.index), fit_.page(mark.from), fit_.page(mark.to), mark.ink, mark.order);
    end_mark(mark.nearness, mark.order);
  }

  void finish() {
    batch_.lines.end();
    if (gathers_ && !layered_) gather_coats();
    hand_over();
    if (sorted_) sorter_.paint(figure_.options.merge, post_processor_);
  }

 private:
  void add_chain(std::uint32_t look, branch::Band::Kind kind, bool ring, bool layered) {
    const bool is_stroke = kind == branch::Band::Kind::stroke;
    const bool keeps_curves = !fit_.plotting && !fit_.for_animation;
    if (keeps_curves && (kind == branch::Band::Kind::wood || layered || has_curves(chain_))) {
      batch_.lines.end();
      const bool closed = !is_stroke || distance(chain_[0], chain_.back()) <= fit_.tolerance;
      if (closed) chain_.back() = chain_[0];
      return batch_.out.add(chain_, batch_.looks.curved(look, layered), closed, ring);
    }
    std::vector<Point> points = flatten_chain(chain_, flattening_tolerance);
    if (is_stroke) {
      for (std::size_t i = 1; i < points.size(); ++i) batch_.lines.line(points[i - 1], points[i], look);
      return;
    }
    points.back() = points[0];
    batch_.lines.end();
    if (points.size() > 3) batch_.out.add(points, look, true, ring);
  }

  void end_mark(double nearness, branch::Index order) {
    if (sorted_) {
      batch_.lines.end();
      while (nearness_.size() < batch_.out.paths.size()) nearness_.push_back(nearness);
    }
    const double held = held_ + static_cast<double>(batch_.out.points.size());
    if (held > fit_.scene.most_points && (sorted_ || gathers_)) {
      derive::refuse_stored("a translucent tree, or one in space, is painted in memory: its points would number", held,
                            derive::Known::at_least, figure_.options);
    }
    if (gathers_ || !batch_.full()) return;
    // Twigs are painted first, and they are the last in the word.
    done_ = std::max(done_, fit_.wood ? 1 - order / figure_.measures.points : order / figure_.measures.points);
    batch_.flush([this] { hand_over(); });
  }

  void hand_over() {
    piece_.progress = done_;
    if (!sorted_) return post_processor_.commit(piece_);
    held_ += static_cast<double>(piece_.paths.points.size());
    sorter_.add(piece_.paths, nearness_);
    piece_.paths.clear();
    nearness_.clear();
  }

  /// Makes one fill of all the wood of each translucent colour, where the first of it stands. Limbs overlap at every
  /// fork, and as coats of their own they would darken each other there.
  void gather_coats() {
    Buffer<Path>& paths = piece_.paths.paths;
    std::unordered_map<std::uint32_t, std::uint32_t> first_of_look;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> places;  // Where each path is to go, and where it is.
    for (std::uint32_t i = 0; i < paths.size(); ++i) {
      const Look& look = piece_.paths.looks[paths[i].style];
      const bool gathered = look.is_wood && look.translucent();
      places.emplace_back(gathered ? first_of_look.try_emplace(paths[i].style, i).first->second : i, i);
    }
    std::sort(places.begin(), places.end());
    const Buffer<Path> before = paths;
    const Buffer<double> nearness = nearness_;
    for (std::size_t i = 0; i < places.size(); ++i) {
      const auto [place, index] = places[i];
      paths[i] = before[index];
      paths[i].ring |= place != index;
      if (sorted_) nearness_[i] = nearness[place];
    }
  }

  const Figure& figure_;
  const Fit& fit_;
  PostProcessor& post_processor_;
  bool sorted_;
  bool gathers_;  ///< The whole drawing is one batch, for `gather_coats` or for a layer.
  bool layered_;
  Piece piece_;
  BatchBuilder batch_;
  DepthSorter sorter_;
  Buffer<double> nearness_;  ///< Of each path of the batch, when they are sorted.
  Buffer<Point> chain_;
  double held_ = 0;  ///< Points in the sorter.
  double done_ = 0;
};

}  // namespace

void stream_tree(const Figure& figure, const Fit& fit, Receiver& receiver, Order order) {
  const bool by_distance = figure.system.settings.color_by == grammar::ColorBy::distance;
  PostProcessor post_processor(figure, fit, receiver, order, true);
  const bool layered = needs_layer(figure, fit);
  if (layered && !receiver.paints_layers()) {
    note(figure.options.on_message, {}, "here a tree of several translucent colours is darker where they meet",
         "its SVG, PDF or PNG has no such seams");
  }
  TreeCanvas canvas(figure, fit, post_processor, layered && receiver.paints_layers());
  if (fit.wood) {
    fit.wood->paint({.scale = fit.widths.per_unit,
                     .distance_colors = by_distance ? figure.commands.colors : 0,
                     .step_by_step = canvas.sorted(),
                     .strokes_only = fit.for_animation,
                     .pen_width = fit.plotting ? figure.options.pen_width : 0},
                    canvas);
  } else {
    for (const branch::Mark& mark : figure.tree.value().marks) canvas.add(mark);
  }
  canvas.finish();
  post_processor.finish();
  if (figure.options.on_progress) figure.options.on_progress(1);
}

}  // namespace frond::layout
