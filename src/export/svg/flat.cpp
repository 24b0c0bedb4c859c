// Runs of paths with one look share `<path>` elements, within the limits of export/svg/limits.hpp. Each batch is
// formatted on its own, so batches are written in parallel, and memory does not grow with the drawing.
#include "export/svg/flat.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <vector>

#include "export/svg/curves.hpp"
#include "export/svg/limits.hpp"
#include "export/text.hpp"

namespace frond::exporting {
namespace {

/// Writes one batch as path elements.
class SvgElements {
 public:
  SvgElements(const layout::Scene& scene, bool is_inline, const StepTable& table, const layout::Paths& batch,
              Buffer<char>& text)
      : scene_(scene), is_inline_(is_inline), table_(table), batch_(batch), text_(text) {}

  void write() {
    std::vector<std::string> attributes(batch_.looks.size());
    for (const Path* first = batch_.paths.begin(); first != batch_.paths.end();) {
      const std::uint32_t index = first->style;
      const layout::Look& look = batch_.looks[index];
      const std::span<const Path> run(
          first, std::find_if(first, batch_.paths.end(), [&](const Path& path) { return path.style != index; }));
      first += run.size();
      if (look.stamp >= 0) {
        write_stamps(run, look);
        continue;
      }
      if (attributes[index].empty()) attributes[index] = start_of(look);
      if (look.curved) {
        for_each_coat(run, [&](std::span<const Path> coat) { write_curves(coat, look, attributes[index]); });
      } else if (look.is_line() && look.translucent()) {
        for (const Path& path : run) write_translucent_line(path, look, attributes[index]);
      } else if (look.is_line()) {
        write_lines(run, attributes[index]);
      } else {
        for (const Path& path : run) write_fill(path, look.style, attributes[index]);
      }
      end_element();
    }
  }

 private:
  std::string start_of(const layout::Look& look) const {
    return "<path" + svg_attributes(look, scene_, is_inline_) + " d=\"";
  }

  /// The open element, or a new one when there is none or it is full.
  PathData& data(const std::string& start) {
    if (data_ && data_->size() < full_element_bytes) return *data_;
    end_element();
    append(text_, start);
    return data_.emplace(table_, text_);
  }

  void end_element() {
    if (data_) append(text_, "\"/>\n");
    data_.reset();
  }

  /// A translucent stroke is painted once, and on its own.
  void write_translucent_line(const Path& path, const layout::Look& look, const std::string& start) {
    const bool whole = fits_one_element(scene_, look, path.count);
    if (!whole) append(text_, "<g opacity=\"" + svg_opacity(look.style.color) + "\">\n");
    write_long_line(path, whole ? start : start_of(opaque(look)), whole);
    end_element();
    if (!whole) append(text_, "</g>\n");
  }

  void write_curves(std::span<const Path> coat, const layout::Look& look, const std::string& start) {
    const CurveElements plan = curve_elements(scene_, look, coat);
    if (!plan.shares) end_element();
    if (plan.grouped) append(text_, "<g opacity=\"" + svg_opacity(look.style.color) + "\">\n");
    const std::string opaque_start = plan.grouped ? start_of(opaque(look)) : "";
    for (const Path& path : coat) {
      read_chain(batch_.points_of(path), contour_);
      PathData& out = path.ring && !plan.may_break ? *data_ : data(plan.grouped ? opaque_start : start);
      out.contour(contour_, {}, path.closed);
    }
    if (!plan.grouped) return;
    end_element();
    append(text_, "</g>\n");
  }

  void write_lines(std::span<const Path> run, const std::string& start) {
    while (!run.empty()) {
      const std::size_t done = data(start).short_polylines(run, batch_.points.data(), full_element_bytes);
      if (done == 0) write_long_line(run[0], start, fits_one_element(scene_, batch_.looks[run[0].style], run[0].count));
      run = run.subspan(std::max<std::size_t>(done, 1));
    }
  }

  /// Unless `whole`, the line goes on in a new element when one is full.
  void write_long_line(const Path& path, const std::string& start, bool whole) {
    constexpr std::size_t chunk = PathData::longest_short;
    const std::span<const Point> points = batch_.points_of(path);
    PathData* out = &data(start);
    out->move_to(points[0]);
    if (whole) {
      const bool closed = path.closed && points.size() > 2;
      out->lines_to(points.subspan(1, points.size() - (closed ? 2 : 1)));
      if (closed) out->close();
      return;
    }
    for (std::size_t at = 1; at < points.size(); at += chunk) {
      if (out->size() >= full_element_bytes) {
        out = &data(start);
        out->move_to(points[at - 1]);
      }
      out->lines_to(points.subspan(at, std::min(chunk, points.size() - at)));
    }
  }

  void write_fill(const Path& path, const Style& style, const std::string& start) {
    if (!path.ring && !may_share_element(scene_, style.paint, style.color)) end_element();
    PathData& out = path.ring && data_ ? *data_ : data(start);
    const std::span<const Point> points = batch_.points_of(path);
    assert(points.size() >= 2);
    out.move_to(points[0]);
    out.lines_to(points.subspan(1, points.size() - 2));  // The last point repeats the first.
    out.close();
  }

  void write_stamps(std::span<const Path> run, const layout::Look& look) {
    const std::size_t together = scene_.crowded() ? run.size() : 1;
    for (std::size_t first = 0; first < run.size(); first += together) {
      for (const ShapePart& part : scene_.stamps[look.stamp].parts)
        write_part(run.subspan(first, together), part, look);
    }
  }

  void write_part(std::span<const Path> stamps, const ShapePart& part, const layout::Look& look) {
    constexpr double width_tolerance = 0.01;  // Widths within this share look the same, and need no new element.
    layout::Look own = look_of_part(part, look, 0);
    Style& style = own.style;
    style.width = -1;  // No stamp has this width, so the first starts an element.
    if (style.color.alpha == 0) return;
    std::string start;
    for (const Path& stamp : stamps) {
      const std::span<const Point> points = batch_.points_of(stamp);
      const double width = part.width * distance(points[0], points[1]);
      if (std::abs(width - style.width) > width_tolerance * width) {
        end_element();
        style.width = width;
        start = start_of(own);
      }
      if (!may_share_element(scene_, style.paint, style.color)) end_element();
      PathData& out = data(start);
      for (const Contour& contour : part.contours) {
        out.contour(contour, Affine::along(points[0], points[1]), contour.closed || part.paint != Style::Paint::stroke);
      }
    }
    end_element();
  }

  const layout::Scene& scene_;
  bool is_inline_;
  const StepTable& table_;
  const layout::Paths& batch_;
  Buffer<char>& text_;
  std::optional<PathData> data_;
  Contour contour_;
};

class SvgWriter final : public layout::Receiver {
 public:
  SvgWriter(io::Output& out, SvgFrame frame) : out_(out), frame_(std::move(frame)) {}

  void begin(const layout::Scene& scene) override {
    scene_ = &scene;
    table_ = std::make_unique<StepTable>(scene.decimals, scene.marks);
    out_.write(svg_opening(scene, frame_));
  }

  void prepare(const layout::Paths& batch, Buffer<char>& text) const override {
    svg_paths(*scene_, frame_.is_inline, *table_, batch, text);
  }
  void commit(const layout::Paths& /*batch*/, const Buffer<char>& text) override { out_.write(view(text)); }
  void end() override { out_.write(svg_closing(*scene_, frame_)); }

 private:
  io::Output& out_;
  SvgFrame frame_;
  const layout::Scene* scene_ = nullptr;
  std::unique_ptr<StepTable> table_;
};

}  // namespace

std::unique_ptr<layout::Receiver> svg_writer(io::Output& out, SvgFrame frame) {
  return std::make_unique<SvgWriter>(out, std::move(frame));
}

void svg_paths(const layout::Scene& scene, bool is_inline, const StepTable& table, const layout::Paths& batch,
               Buffer<char>& text) {
  if (!layout::has_layer(batch)) return SvgElements(scene, is_inline, table, batch, text).write();
  const layout::LayeredPaths layered = layout::split_at_layer(batch, scene.page);
  const auto elements = [&](const layout::Paths& paths) {
    Buffer<char> own;
    svg_paths(scene, is_inline, table, paths, own);
    return std::string(view(own));
  };
  append(text, elements(layered.below) + svg_layer(layered, elements) + '\n' + elements(layered.above));
}

}  // namespace frond::exporting
