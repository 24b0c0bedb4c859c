// Each batch is painted into the image as it comes, and is then forgotten.
#include "export/png/png.hpp"

#include <memory>
#include <utility>

#include "export/png/encoder.hpp"
#include "export/png/painter.hpp"
#include "export/png/size.hpp"
#include "export/send.hpp"

namespace frond::exporting {
namespace {

class PngWriter final : public layout::Receiver {
 public:
  PngWriter(io::Output& out, const Options& options) : out_(out), options_(options) {}

  void begin(const layout::Scene& scene) override {
    scene_ = &scene;
    image_ = std::make_unique<Image>(blank_image(scene.page, options_));
  }

  void commit(const layout::Paths& batch, const Buffer<char>& /*text*/) override {
    paint_batch(batch, *scene_, {image_->window(), pixel_scale(options_)}, options_, *image_);
  }

  void end() override { encode_png(*image_, scene_->page, options_, out_); }

 private:
  io::Output& out_;
  const Options& options_;
  const layout::Scene* scene_ = nullptr;
  std::unique_ptr<Image> image_;
};

}  // namespace

void check_png(const grammar::System& system, const Options& options) {
  const grammar::Settings& settings = system.settings;
  if (!settings.page) return;
  Page page{.width = settings.page->width, .height = settings.page->height};
  if (settings.landscape && page.height > page.width) std::swap(page.width, page.height);
  pixels_of(page, options);
}

void write_png(layout::Figure& figure, io::Output& out) {
  PngWriter writer(out, figure.options);
  send(figure, writer);
}

}  // namespace frond::exporting
