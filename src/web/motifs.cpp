#include "web/motifs.hpp"

#include <functional>

#include "base/fail.hpp"
#include "layout/finish/regroup.hpp"
#include "layout/routes/tiles.hpp"
#include "web/variants.hpp"

namespace frond::web {
namespace {

/// A lighter shape is shorter than a reference to it.
constexpr double lightest_motif = 16;

/// Which variants become motifs.
struct MotifChoice {
  std::vector<bool> chosen;
  double bytes = 0;   ///< A guess at the file's size.
  double copies = 0;  ///< When all are expanded.
};

/// Motifs weigh at least `least`, and several times as much as any inside them, which keeps the nesting shallow.
MotifChoice choose_motifs(const std::vector<Variant>& variants, const std::vector<double>& occurrences, double least) {
  constexpr double growth = 3.5;
  MotifChoice choice{std::vector<bool>(variants.size())};
  std::vector<double> heaviest(variants.size());
  for (std::size_t i = 0; i < variants.size(); ++i) {
    for (const std::uint32_t child : variants[i].children) {
      if (child != Variant::none) heaviest[i] = std::max(heaviest[i], heaviest[child]);
    }
    choice.chosen[i] = occurrences[i] > 1 && variants[i].weight >= std::max(least, heaviest[i] * growth);
    if (choice.chosen[i]) heaviest[i] = variants[i].weight;
  }
  std::vector<double> mentions(variants.size());
  mentions.back() = 1;
  for (std::size_t i = variants.size(); i-- > 0;) {
    if (mentions[i] < 2) choice.chosen[i] = false;
    const double written = choice.chosen[i] ? 1 : mentions[i];
    double own_weight = variants[i].weight;
    for (const std::uint32_t child : variants[i].children) {
      if (child == Variant::none) continue;
      mentions[child] += written;
      own_weight -= variants[child].weight;
    }
    choice.bytes += 6 * own_weight * written + (choice.chosen[i] ? 25 + 54 * mentions[i] : 0);
    if (choice.chosen[i]) choice.copies += occurrences[i];
  }
  return choice;
}

class MotifBuilder {
 public:
  MotifBuilder(const layout::Figure& figure, const layout::Fit& fit, const std::vector<Variant>& variants)
      : figure_(figure),
        fit_(fit),
        table_(figure.table.value()),
        variants_(variants),
        tiles_(figure, fit),
        colorist_(figure) {}

  std::vector<Motif> build(const MotifChoice& choice) {
    std::vector<Motif> motifs;
    motif_of_.assign(variants_.size(), Variant::none);
    for (std::uint32_t i = 0; i + 1 < variants_.size(); ++i) {
      if (!choice.chosen[i]) continue;
      motifs.push_back(draw(i, upright(variants_[i].placement)));
      motif_of_[i] = static_cast<std::uint32_t>(motifs.size() - 1);
    }
    motifs.push_back(draw(static_cast<std::uint32_t>(variants_.size() - 1), variants_.back().placement));
    return motifs;
  }

 private:
  struct Visit {
    std::uint32_t subtree;
    std::uint32_t variant;
    turtle::Placement placement;
  };

  /// Every motif lies as the whole drawing does, so that a child which only goes straight on needs no turn.
  turtle::Placement upright(turtle::Placement placement) const {
    const turtle::Placement& whole = variants_.back().placement;
    placement.at = {0, 0};
    placement.axis = whole.axis * (length(placement.axis) / length(whole.axis));
    placement.hand = whole.hand;
    return placement;
  }

  Affine map_of(const Visit& visit) const {
    const Affine from = upright(visit.placement).affine();
    const double area = from.a * from.d - from.b * from.c;
    return visit.placement.affine() * Affine{from.d / area, -from.b / area, -from.c / area, from.a / area};
  }

  Motif draw(std::uint32_t index, const turtle::Placement& placement) const {
    const turtle::Subtree& whole = table_.subtrees[variants_[index].subtree];
    Motif motif{.radius = (distance(whole.center, {0, 0}) + whole.radius) * length(placement.axis)};
    Motif::Layer layer;
    layout::BatchBuilder pen(figure_, fit_, layer.paths);
    Buffer<Path> scratch;
    // A motif of one colour is drawn in the plain one, and each copy of it says which it has.
    const bool uncolored =
        index + 1 < variants_.size() && solid_color(table_, colorist_, variants_[index].subtree, placement) >= 0;
    std::int32_t copies_color = -1;
    const auto end_layer = [&] {
      for (layout::Look& look : layer.paths.looks) {
        if (uncolored) look.set_color(fit_.scene.plain.css_color());
      }
      layout::regroup(layer.paths, fit_.scene, scratch);
      motif.layers.push_back(std::exchange(layer, {}));
    };
    for (std::vector<Visit> stack{{variants_[index].subtree, index, placement}}; !stack.empty();) {
      check_cancelled(figure_.options);
      const Visit visit = stack.back();
      stack.pop_back();
      const turtle::Subtree& subtree = table_.subtrees[visit.subtree];
      const bool listed = visit.variant != Variant::none;
      const std::int32_t color = solid_color(table_, colorist_, visit.subtree, visit.placement);
      if (listed && motif_of_[visit.variant] != Variant::none) {
        copies_color = layer.copies.empty() || color == copies_color ? color : -1;
        layer.copies.push_back({motif_of_[visit.variant], map_of(visit)});
        if (color > 0 && !uncolored) layer.copies.back().stroke = figure_.system.settings.palette[color];
      } else if (tiles_.is_single(subtree) || (!listed && subtree.marks <= layout::Tiles::largest)) {
        // Lines look the same under copies of their own colour as over them.
        if (!layer.copies.empty() && (color < 0 || color != copies_color)) pen.turn_over(end_layer);
        tiles_.draw(visit.subtree, visit.placement, pen);
      } else {
        for (std::uint32_t i = subtree.count; i-- > 0;) {
          const turtle::Branch& branch = table_.branches_of(subtree)[i];
          stack.push_back({branch.subtree, listed ? variants_[visit.variant].children[i] : Variant::none,
                           visit.placement.then(branch.placement, table_.colors)});
        }
      }
    }
    pen.turn_over(end_layer);
    return motif;
  }

  const layout::Figure& figure_;
  const layout::Fit& fit_;
  const turtle::Table& table_;
  const std::vector<Variant>& variants_;
  layout::Tiles tiles_;
  layout::Colorist colorist_;
  std::vector<std::uint32_t> motif_of_;
};

/// How many elements a browser makes of the copies, and of the further looks in them.
double expanded_elements(const std::vector<Motif>& motifs) {
  std::vector<double> elements;
  for (const Motif& motif : motifs) {
    double count = 0;
    for (const Motif::Layer& layer : motif.layers) {
      const std::vector<layout::Look>& looks = layer.paths.looks;
      if (&motif != &motifs.back())
        count += static_cast<double>(std::count_if(looks.begin(), looks.end(), std::mem_fn(&layout::Look::is_line)));
      for (const Motif::Copy& copy : layer.copies) count += 1 + elements[copy.motif];
    }
    elements.push_back(count);
  }
  return elements.back();
}

}  // namespace

std::vector<Motif> motifs_of(const layout::Figure& figure, const layout::Fit& fit) {
  // A translucent stroke would darken itself where it goes on from one copy into the next.
  if (!figure.table || fit.scene.clip || figure.options.detail > 0 || fit.scene.translucent_lines) return {};
  if (figure.measures.size.marks > static_cast<double>(figure.options.max_segments)) return {};
  const std::vector<double> weights = subtree_weights(figure);
  // An element costs a browser about as much as some tens of points of a path.
  const double budget = std::clamp(weights.back() / 25, 40.0, 4000.0);
  const double lightest = std::max(lightest_motif, weights.back() / budget / 4);
  if (weights.back() < 2 * lightest) return {};
  const std::vector<Variant> variants = variants_of(figure, fit, weights, lightest);
  if (variants.empty()) return {};

  std::vector<double> occurrences(variants.size());
  occurrences.back() = 1;
  for (std::size_t i = variants.size(); i-- > 0;) {
    for (const std::uint32_t child : variants[i].children) {
      if (child != Variant::none) occurrences[child] += occurrences[i];
    }
  }
  std::vector<MotifChoice> choices;
  for (int step = 0; lightest * std::pow(1.5, step) < weights.back(); ++step) {
    MotifChoice choice = choose_motifs(variants, occurrences, lightest * std::pow(1.5, step));
    const bool again = !choices.empty() && choices.back().chosen == choice.chosen;
    const bool fits = choice.bytes < 6 * static_cast<double>(figure.options.max_word);
    if (!again && fits && choice.copies > 0 && choice.copies <= budget) choices.push_back(std::move(choice));
  }
  std::stable_sort(choices.begin(), choices.end(), [](const auto& a, const auto& b) { return a.bytes < b.bytes; });
  // A flat file has a new element after each stamp too.
  const double stamps = fit.scene.crowded() ? 0 : figure.measures.size.marks - figure.measures.size.segments;
  MotifBuilder builder(figure, fit, variants);
  for (const MotifChoice& choice : choices) {
    std::vector<Motif> motifs = builder.build(choice);
    if (expanded_elements(motifs) <= budget + stamps) return motifs;
  }
  return {};
}

}  // namespace frond::web
