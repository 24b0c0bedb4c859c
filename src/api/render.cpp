// Drawing a grammar in each format.
#include "api/access.hpp"
#include "api/plotting.hpp"
#include "api/web.hpp"
#include "base/fail.hpp"
#include "export/svg/output.hpp"
#include "export/writers.hpp"
#include "io/deflate.hpp"
#include "layout/routes/stream.hpp"

namespace frond {
namespace {

/// Gives a user's sink the batches, with stamps flattened.
class SinkReceiver final : public layout::Receiver {
 public:
  SinkReceiver(Sink& sink, double detail) : sink_(sink), tolerance_(std::max(0.02, detail / 2)) {}

  void begin(const layout::Scene& scene) override {
    scene_ = &scene;
    sink_.begin(scene.page);
  }

  void commit(const layout::Paths& batch, const Buffer<char>& /*text*/) override {
    if (scene_->stamps.empty()) return deliver(batch);
    deliver(layout::without_stamps(batch, *scene_, tolerance_, [this](const layout::Paths& part) { deliver(part); }));
  }

  void end() override { sink_.end(); }

 private:
  void deliver(const layout::Paths& batch) {
    styles_.clear();
    for (const layout::Look& look : batch.looks) styles_.push_back(look.style);
    sink_.add({batch.points, batch.paths, styles_});
  }

  Sink& sink_;
  double tolerance_;  ///< Of flattened curves, in px.
  const layout::Scene* scene_ = nullptr;
  std::vector<Style> styles_;
};

/// Sends the figure, or with `--plot` the pen's strokes, to a receiver.
void send(layout::Figure& figure, layout::Receiver& receiver, layout::Order order = layout::Order::tidy) {
  const bool plotting = api::plots(figure.options);
  const layout::Fit fit = layout::fit(figure, {.plotting = plotting});
  if (!plotting) return layout::stream(figure, fit, receiver, order);
  layout::replay(api::planned(layout::collect(figure, fit), figure.options), receiver);
}

void write_for_pen(layout::Figure& figure, Format format, const std::string& metadata, io::Output& out) {
  api::write_plot(layout::collect(figure, layout::fit(figure, {.plotting = true})), format, metadata, figure.options,
                  out);
}

void write_svg(layout::Figure& figure, io::Output& out) {
  if (!api::plots(figure.options)) return api::write_web_svg(figure, out);
  exporting::SvgOutput svg(out);
  write_for_pen(figure, Format::svg, api::metadata_of(figure), svg);
}

void write_figure(layout::Figure& figure, Format format, io::Output& out) {
  switch (format) {
    case Format::svg: return write_svg(figure, out);
    case Format::html: return api::write_html(figure, out);
    case Format::svgz: {
      io::GzipOutput gzip(out, figure.measures.points > 200'000);
      write_svg(figure, gzip);
      return gzip.finish();
    }
    case Format::pdf: return send(figure, *exporting::pdf_writer(out));
    case Format::pdf_path: return send(figure, *exporting::pdf_path_writer(out, figure.options.on_message));
    case Format::json: return send(figure, *exporting::json_writer(out), layout::Order::turtle);
    case Format::hpgl:
    case Format::gcode: return write_for_pen(figure, format, "", out);
  }
}

}  // namespace

Info draw(const Grammar& grammar, Sink& sink, const Options& options) {
  layout::Figure figure(system_of(grammar), api::checked(options));
  SinkReceiver receiver(sink, options.detail);
  send(figure, receiver, layout::Order::turtle);
  return api::describe(figure);
}

std::string render(const Grammar& grammar, Format format, const Options& options) {
  api::check_web_options(options, {&format, 1});
  layout::Figure figure(system_of(grammar), api::checked(options));
  io::StringOutput out;
  write_figure(figure, format, out);
  return std::move(out.text);
}

std::string preview(const Grammar& grammar, int columns, int rows, const Options& options) {
  api::check_web_options(options, {});
  layout::Figure figure(system_of(grammar), api::checked(options));
  io::StringOutput out;
  send(figure, *exporting::braille_writer(out, columns, rows), layout::Order::turtle);
  return std::move(out.text);
}

void write(const Grammar& grammar, const std::filesystem::path& path, const Options& options) {
  write_all(grammar, {{path, std::nullopt}}, options);
}

void write_all(const Grammar& grammar, const std::vector<Target>& targets, const Options& options) {
  std::vector<Format> formats(targets.size());
  std::transform(targets.begin(), targets.end(), formats.begin(), api::format_of);
  api::check_web_options(options, formats);
  double finished = 0;
  double reached = 0;
  Options each = api::checked(options);
  if (options.on_progress)
    each.on_progress = [&](double share) {
      // Some kinds of SVG take several passes over the drawing.
      reached = std::max(reached, (finished + share) / static_cast<double>(targets.size()));
      options.on_progress(reached);
    };
  std::optional<layout::Figure> figure;
  api::write_targets({{grammar}}, targets, options, [&](Format format, io::Output& out) {
    write_figure(figure ? *figure : figure.emplace(system_of(grammar), each), format, out);
    ++finished;
  });
}

}  // namespace frond
