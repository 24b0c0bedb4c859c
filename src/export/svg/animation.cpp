#include "export/svg/animation.hpp"

#include <fmt/format.h>

#include "base/number.hpp"
#include "export/svg/flat.hpp"
#include "export/writers.hpp"

namespace frond::exporting {
namespace {

/// A cue's `--t` and `--d` are its start and length as shares of the whole, and `--l` is how far its lines grow.
/// Only the first keyframe is ever held, so a cue that is over costs nothing and looks as it does without CSS.
constexpr std::string_view cue_rules =
    ".{0}-l{{animation:{0}-l calc(var(--d)*{1}s) linear calc(var(--t)*{1}s) backwards}}\n"
    "@keyframes {0}-l{{from{{visibility:hidden;stroke-dasharray:0 {2}px}}to{{stroke-dasharray:var(--l) {2}px}}}}\n"
    ".{0}-p{{animation:{0}-p calc(var(--t)*{1}s) step-end}}\n"
    "@keyframes {0}-p{{from,to{{visibility:hidden}}}}\n";

/// The cues stand in for the finished picture until the time is up.
constexpr std::string_view understudy_rules =
    ".{0}-s{{animation:{0}-p {1}s step-end}}\n"
    ".{0}-u{{display:inline;visibility:hidden;animation:{0}-u {1}s step-end}}\n"
    "@keyframes {0}-u{{from,to{{visibility:visible}}}}\n";

std::string share_text(double share) { return number(share, 5, LeadingZero::drop); }

}  // namespace

void write_animated_svg(const layout::Scene& scene, const web::Timeline& timeline, const layout::Paths* still,
                        double seconds, const SvgFrame& frame, std::optional<Tightness> tightness, io::Output& out) {
  const StepTable table(scene.decimals, scene.marks);
  std::optional<TightMarks> tight;
  if (tightness) tight.emplace(scene, frame, *tightness);
  const double unit = tightness ? tightness->grid.unit : 1;
  const auto write_group = [&](const std::string& attributes, const layout::Paths& paths) {
    Markup markup;
    Buffer<char> flat;
    tight ? tight->write(paths, markup) : svg_paths(scene, frame.bare, table, paths, flat);
    out.write("<g" + attributes + ">" + markup.text);
    out.write(view(flat));
    out.write("</g>\n");
  };

  double longest = 0;
  for (const web::Cue& cue : timeline.cues) longest = std::max(longest, cue.length / unit);
  const std::string time = number(seconds, 4);
  out.write(frame.bare ? "" : svg_declaration);
  out.write(svg_head(scene, frame, "\n") + "<style>@media screen and (prefers-reduced-motion:no-preference){\n" +
            fmt::format(cue_rules, frame.name, time, number(2 * longest + 10, 0)) +
            (still != nullptr ? fmt::format(understudy_rules, frame.name, time) : "") + "}</style>\n");
  out.write(tight ? "<g" + tight->group_attributes() + ">\n" : svg_group(scene, frame.bare));
  if (still != nullptr) {
    write_group(fmt::format(R"( class="{}-s")", frame.name), *still);
    out.write(fmt::format("<g class=\"{}-u\" display=\"none\">\n", frame.name));
  }
  for (const web::Cue& cue : timeline.cues) {
    write_group(cue.length > 0
                    ? fmt::format(R"( class="{}-l" style="--t:{};--d:{};--l:{}px")", frame.name, share_text(cue.start),
                                  share_text(cue.end - cue.start), significant(cue.length / unit, 5, LeadingZero::drop))
                    : fmt::format(R"( class="{}-p" style="--t:{}")", frame.name, share_text(cue.start)),
                cue.paths);
  }
  if (still != nullptr) out.write("</g>\n");
  if (tight) out.write(tight->take_definitions());
  out.write(svg_closing(scene, frame));
}

}  // namespace frond::exporting
