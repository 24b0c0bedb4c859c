// Marks as SVG elements, in as few bytes as leave the picture the same.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <tuple>

#include "export/svg/compact/path.hpp"
#include "export/svg/document.hpp"

namespace frond::exporting {

/// Markup, and how many elements it has at its top level.
struct Markup {
  std::string text;
  std::size_t elements = 0;

  void add(std::string_view element) {
    text += element;
    ++elements;
  }

  /// Adds the elements of `more`, with these attributes if there are any.
  void add(const Markup& more, std::string_view attributes);

  /// As one element with these attributes.
  std::string with(std::string_view attributes) const;
};

/// What the caller chooses of the encoding.
struct CompactEncoding {
  SvgGrid grid;
  bool stamps_by_use = true;
  std::optional<double> width;  ///< The one that needs no attribute, in px. None when nothing is stroked.
};

class CompactMarks {
 public:
  /// `scene` and `frame` must outlast it.
  CompactMarks(const layout::Scene& scene, const SvgFrame& frame, CompactEncoding encoding);

  /// Of the group that all elements must lie in. `uses`: the caller will place definitions of its own.
  std::string group_attributes(bool uses = false) const;

  /// The attribute that gives the plain lines inside an element another colour.
  std::string stroke_attribute(CssColor color) const;

  void write(const layout::Paths& paths, Markup& out);

  /// Gives the id of the new definition.
  std::string define(const Markup& content);

  /// Places a definition, all of which is within `radius` px of its origin.
  std::string use(std::string_view id, const Affine& map, double radius) const;

  /// A `<defs>` of all that was defined since the last call, or nothing.
  std::string take_definitions();

 private:
  struct StampDefinition {
    std::string id;  ///< Empty for a shape that is no longer than a reference to it.
    double size;
    double radius;
  };

  using PathRun = std::span<const Path>;

  std::string attributes(const layout::Look& look) const;
  std::string width(double px) const;
  void write_layered(const layout::LayeredPaths& batch, Markup& out);
  void write_lines(const layout::Paths& paths, PathRun run, Markup& out) const;
  void write_curves(const layout::Paths& paths, PathRun run, Markup& out) const;
  void write_fills(const layout::Paths& paths, PathRun run, Markup& out) const;
  void write_stamps(const layout::Paths& paths, PathRun run, Markup& out);
  void write_outlines(const layout::Look& look, std::span<const Affine> places, Markup& out) const;
  const StampDefinition& definition_of(const layout::Look& look, double size);

  const layout::Scene& scene_;
  const SvgFrame& frame_;
  CompactEncoding encoding_;
  std::size_t defined_ = 0;
  std::string definitions_;
  /// By stamp, colour and the octave of the size, since scaling one up would scale its rounding too.
  std::map<std::tuple<int, std::uint32_t, bool, int>, StampDefinition> stamps_;
};

}  // namespace frond::exporting
