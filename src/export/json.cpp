#include "export/json.hpp"

#include <fmt/format.h>

#include <span>
#include <string>
#include <utility>

#include "base/color.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "export/send.hpp"
#include "export/text.hpp"

namespace frond::exporting {
namespace {

std::string json_color(Color color) {
  return '"' + to_hex(color) + (color.alpha < 255 ? fmt::format("{:02x}\"", color.alpha) : "\"");
}

/// It formats in order rather than in parallel, so that a line which spans batches is still one polyline.
class JsonWriter final : public layout::Receiver {
 public:
  explicit JsonWriter(io::Output& out) : out_(out) {}

  bool paints_layers() const override { return false; }

  void begin(const layout::Scene& scene) override {
    scene_ = &scene;
    scale_ = ticks_per_unit(scene.decimals);
    const Page& page = scene.page;
    out_.write(
        fmt::format(R"({{"title":{},"description":{},"units":"px","width":{},"height":{},"background":{},"paths":[)",
                    in_quotes(page.title), in_quotes(page.description), number(page.width, 3), number(page.height, 3),
                    page.background ? json_color(*page.background) : "null"));
  }

  void commit(const layout::Paths& batch, const Buffer<char>& /*text*/) override {
    flatten_batch(batch, *scene_, tolerance_ticks / scale_, [this](const layout::Paths& part) { write(part); });
  }

  void end() override {
    end_path();
    append(text_, "\n]}\n");
    out_.write(view(text_));
  }

 private:
  static constexpr double tolerance_ticks = 2;  // Of a stamp's curves: finer would be lost in rounding.

  TickPoint ticks(Point point) const { return to_ticks(point, scale_); }

  void write(const layout::Paths& batch) {
    for (const Path& path : batch.paths) {
      const layout::Look& look = batch.looks[path.style];
      std::span<const Point> points = batch.points_of(path);
      const bool continues = &path == batch.paths.data() && open_ && look.is_line() && look.key() == look_.key() &&
                             ticks(points[0]) == last_;
      if (path.ring) {
        append(text_, rings_++ == 0 ? R"(],"rings":[[)" : "],[");
      } else if (!continues) {
        start_path(look, ticks(points[0]));
      }
      closed_ = continues ? ticks(points.back()) == first_ : path.closed;
      for (std::size_t i = continues ? 1 : 0; i < points.size(); ++i) put(ticks(points[i]), i > 0);
    }
    out_.write(view(text_));
    text_.clear();
  }

  void start_path(const layout::Look& look, TickPoint first) {
    const Style& style = look.style;
    if (!open_ || look.key() != look_.key()) {
      start_ = look.is_line() ? fmt::format(R"({{"stroke":{},"width":{},"points":[)", json_color(style.color),
                                            significant(style.width, 5))
                              : fmt::format(R"({{"fill":{},"rule":"{}","points":[)", json_color(style.color),
                                            style.paint == Style::Paint::fill ? "nonzero" : "evenodd");
    }
    const bool others = open_;
    end_path();
    append(text_, others ? ",\n" : "\n");
    append(text_, start_);
    open_ = true;
    look_ = look;
    first_ = first;
  }

  void end_path() {
    if (!open_) return;
    append(text_, std::exchange(rings_, 0) > 0 ? "]]" : "]");
    append(text_, closed_ ? R"(,"closed":true})" : R"(,"closed":false})");
  }

  void put(TickPoint point, bool comma) {
    char* out = text_.room(2 * longest_number + 4);
    if (comma) *out++ = ',';
    *out++ = '[';
    out = put_ticks(out, point.x, scene_->decimals, LeadingZero::keep);
    *out++ = ',';
    out = put_ticks(out, point.y, scene_->decimals, LeadingZero::keep);
    *out++ = ']';
    text_.keep_until(out);
    last_ = point;
  }

  io::Output& out_;
  const layout::Scene* scene_ = nullptr;
  double scale_ = 1;
  Buffer<char> text_;

  // The path that is being written.
  bool open_ = false;
  bool closed_ = false;
  int rings_ = 0;
  layout::Look look_;
  std::string start_;
  TickPoint first_{};
  TickPoint last_{};
};

}  // namespace

void write_json(layout::Figure& figure, io::Output& out) {
  JsonWriter writer(out);
  send(figure, writer, layout::Order::turtle);
}

}  // namespace frond::exporting
