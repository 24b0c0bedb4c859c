#include "export/sink.hpp"

#include <algorithm>
#include <vector>

#include "export/send.hpp"

namespace frond::exporting {
namespace {

/// In px: no screen or printer shows so small an error in a curve.
constexpr double finest_tolerance = 0.02;

class SinkReceiver final : public layout::Receiver {
 public:
  SinkReceiver(Sink& sink, double detail) : sink_(sink), tolerance_(std::max(finest_tolerance, detail / 2)) {}

  bool paints_layers() const override { return false; }
  void begin(const layout::Scene& scene) override {
    scene_ = &scene;
    sink_.begin(scene.page);
  }

  void commit(const layout::Paths& batch, const Buffer<char>& /*text*/) override {
    flatten_batch(batch, *scene_, tolerance_, [this](const layout::Paths& part) { deliver(part); });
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

}  // namespace

std::optional<PlotSummary> draw_to_sink(layout::Figure& figure, Sink& sink) {
  SinkReceiver receiver(sink, figure.options.detail);
  return send(figure, receiver, layout::Order::turtle);
}

}  // namespace frond::exporting
