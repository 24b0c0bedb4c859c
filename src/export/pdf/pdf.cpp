// In a file each batch is a content stream of its own, so that batches are compressed in parallel.
#include "export/pdf/pdf.hpp"

#include <memory>
#include <utility>

#include "base/fail.hpp"
#include "export/pdf/content.hpp"
#include "export/pdf/file.hpp"
#include "export/pdf/layer.hpp"
#include "export/send.hpp"
#include "export/text.hpp"
#include "io/deflate.hpp"

namespace frond::exporting {
namespace {

class PdfWriter final : public layout::Receiver {
 public:
  explicit PdfWriter(io::Output& out) : out_(out) {}

  void begin(const layout::Scene& scene) override {
    scene_ = &scene;
    file_ = std::make_unique<PdfFile>(out_, scene.page);
    if (scene.page.background) file_->alphas.set(scene.page.background->alpha);
    file_->add_content(pdf_setup(scene, PdfAlpha::named), false);
  }

  void prepare(const layout::Paths& batch, Buffer<char>& text) const override {
    constexpr std::size_t usual_point_bytes = 20;
    if (layout::has_layer(batch)) return;  // It needs objects of its own, and so waits for its turn.
    Buffer<char> content;
    content.room(batch.points.size() * usual_point_bytes);
    pdf_paths(*scene_, batch, PdfAlpha::named, content);
    io::append_deflated(view(content), scene_->crowded(), text);
  }

  void commit(const layout::Paths& batch, const Buffer<char>& text) override {
    add_pdf_alphas(*scene_, batch, file_->alphas);
    if (!layout::has_layer(batch)) return file_->add_deflated(view(text));
    Buffer<char> content;
    pdf_layered_paths(*scene_, layout::split_at_layer(batch, scene_->page), *file_, content);
    file_->add_content(view(content), scene_->crowded());
  }

  void end() override { file_->finish(); }

 private:
  io::Output& out_;
  const layout::Scene* scene_ = nullptr;
  std::unique_ptr<PdfFile> file_;
};

class PdfPathWriter final : public layout::Receiver {
 public:
  PdfPathWriter(io::Output& out, MessageHandler on_message) : out_(out), on_message_(std::move(on_message)) {}

  void begin(const layout::Scene& scene) override {
    scene_ = &scene;
    if (scene.translucent)
      warn(on_message_, {}, "pdf-path cannot hold translucent colours, so they come out opaque", "write a .pdf file");
    out_.write("q\n" + pdf_setup(scene, PdfAlpha::dropped));
  }

  void prepare(const layout::Paths& batch, Buffer<char>& text) const override {
    pdf_paths(*scene_, batch, PdfAlpha::dropped, text);
  }
  void commit(const layout::Paths& /*batch*/, const Buffer<char>& text) override { out_.write(view(text)); }
  void end() override { out_.write("Q\n"); }

 private:
  io::Output& out_;
  MessageHandler on_message_;
  const layout::Scene* scene_ = nullptr;
};

}  // namespace

void write_pdf(layout::Figure& figure, io::Output& out) {
  PdfWriter writer(out);
  send_for_print(figure, writer);
}

void write_pdf_path(layout::Figure& figure, io::Output& out) {
  PdfPathWriter writer(out, figure.options.on_message);
  send_for_print(figure, writer);
}

}  // namespace frond::exporting
