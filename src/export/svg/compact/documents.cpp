#include "export/svg/compact/documents.hpp"

#include <cassert>
#include <utility>
#include <vector>

namespace frond::exporting {
namespace {

class CompactWriter final : public layout::Receiver {
 public:
  CompactWriter(io::Output& out, const SvgFrame& frame, CompactEncoding encoding)
      : out_(out), frame_(frame), encoding_(encoding) {}

  void begin(const layout::Scene& scene) override {
    marks_ = std::make_unique<CompactMarks>(scene, frame_, encoding_);
    out_.write(svg_head(scene, frame_, ""));
    tail_ = svg_tail(scene, frame_);
  }

  /// A drawing of one element needs no group, so the first is held back until a second comes.
  void commit(const layout::Paths& batch, const Buffer<char>& /*text*/) override {
    marks_->write(batch, held_);
    if (const std::string definitions = marks_->take_definitions(); !definitions.empty()) {
      held_.text.insert(0, definitions);
      ++held_.elements;
    }
    if (!open_ && held_.elements < 2) return;
    if (!std::exchange(open_, true)) out_.write("<g" + marks_->group_attributes() + ">");
    out_.write(std::exchange(held_, {}).text);
  }

  void end() override { out_.write((open_ ? "</g>" : held_.with(marks_->group_attributes())).append(tail_)); }

 private:
  io::Output& out_;
  const SvgFrame& frame_;
  CompactEncoding encoding_;
  std::unique_ptr<CompactMarks> marks_;
  Markup held_;
  std::string_view tail_;
  bool open_ = false;
};

}  // namespace

std::unique_ptr<layout::Receiver> compact_svg_writer(io::Output& out, const SvgFrame& frame, CompactEncoding encoding) {
  return std::make_unique<CompactWriter>(out, frame, encoding);
}

std::string instanced_svg(const layout::Scene& scene, std::span<const web::Motif> motifs, const SvgFrame& frame,
                          CompactEncoding encoding) {
  CompactMarks marks(scene, frame, encoding);
  std::vector<std::string> ids;
  Markup content;
  for (const web::Motif& motif : motifs) {
    content = {};
    for (const web::Motif::Layer& layer : motif.layers) {
      marks.write(layer.paths, content);
      for (auto copy = layer.copies.begin(); copy != layer.copies.end();) {
        const std::optional<CssColor> stroke = copy->stroke;
        Markup run;
        for (; copy != layer.copies.end() && copy->stroke == stroke; ++copy) {
          assert(copy->motif < ids.size());
          run.add(marks.use(ids[copy->motif], copy->map, motifs[copy->motif].radius));
        }
        content.add(run, stroke ? marks.stroke_attribute(*stroke) : "");
      }
    }
    if (&motif != &motifs.back()) ids.push_back(marks.define(content));
  }
  return svg_head(scene, frame, "") + "<g" + marks.group_attributes(true) + ">" + marks.take_definitions() +
         content.text + "</g></svg>";
}

}  // namespace frond::exporting
