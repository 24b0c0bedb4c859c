// Instancing: choosing which repeated subtrees are written once and then referred to.
//
// For a given least weight, the choice is greedy, from the leaves up. A geometric series of least weights is tried, and
// the choices are ranked by a model of the file's size. The smallest wins that a browser can expand within a budget of
// elements. Each choice is linear in the number of variants. The result is small, but not the smallest possible.
#include "web/motifs.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>
#include <utility>

#include "base/fail.hpp"
#include "layout/finish/regroup.hpp"
#include "layout/routes/subtree_cache.hpp"
#include "web/variants.hpp"

namespace frond::web {
namespace {

/// A lighter shape is shorter than a reference to it.
constexpr double lightest_motif = 16;
/// A motif weighs this many times as much as any motif inside it, which keeps the nesting shallow.
constexpr double least_motif_growth = 3.5;
/// From one least weight that is tried to the next.
constexpr double weight_step = 1.5;

// The model of a file's size.
constexpr double bytes_per_point = 6;
constexpr double bytes_per_motif = 25;  ///< The element around it, with its id.
constexpr double bytes_per_copy = 54;   ///< A reference with a transform.

// The budget of elements. One costs a browser about as much as some tens of points of a path.
constexpr double points_per_element = 25;
constexpr double least_element_budget = 40;  ///< So few are quick in any drawing.
constexpr double most_element_budget = 4000;
/// A variant is listed only if this many budgets of its copies could make up the drawing.
constexpr double most_budgets_of_copies = 4;

/// Which variants become motifs.
struct MotifChoice {
  std::vector<bool> chosen;
  double bytes = 0;   ///< A guess at the file's size.
  double copies = 0;  ///< When all are expanded.
};

/// Motifs weigh at least `least`, and are referred to at least twice.
MotifChoice choose_motifs(const std::vector<Variant>& variants, const std::vector<double>& occurrences, double least) {
  MotifChoice choice{std::vector<bool>(variants.size())};
  std::vector<double> heaviest(variants.size());
  for (std::size_t i = 0; i < variants.size(); ++i) {
    for (const std::uint32_t child : variants[i].children) {
      if (child != Variant::none) heaviest[i] = std::max(heaviest[i], heaviest[child]);
    }
    choice.chosen[i] = occurrences[i] > 1 && variants[i].weight >= std::max(least, heaviest[i] * least_motif_growth);
    if (choice.chosen[i]) heaviest[i] = variants[i].weight;
  }
  // From the root down: how often the file names each variant, now that a motif is written only once.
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
    const double references = choice.chosen[i] ? bytes_per_motif + bytes_per_copy * mentions[i] : 0;
    choice.bytes += bytes_per_point * own_weight * written + references;
    if (choice.chosen[i]) choice.copies += occurrences[i];
  }
  return choice;
}

/// How often each variant is in the drawing.
std::vector<double> count_occurrences(const std::vector<Variant>& variants) {
  std::vector<double> occurrences(variants.size());
  occurrences.back() = 1;
  for (std::size_t i = variants.size(); i-- > 0;) {
    for (const std::uint32_t child : variants[i].children) {
      if (child == Variant::none) continue;
      assert(child < i);
      occurrences[child] += occurrences[i];
    }
  }
  return occurrences;
}

/// The different choices that have at most `budget` copies, with the smallest file first.
std::vector<MotifChoice> ranked_choices(const std::vector<Variant>& variants, double lightest, double budget,
                                        const Options& options) {
  const std::vector<double> occurrences = count_occurrences(variants);
  std::vector<MotifChoice> choices;
  for (int step = 0;; ++step) {
    const double least = lightest * std::pow(weight_step, step);
    if (least >= variants.back().weight) break;
    MotifChoice choice = choose_motifs(variants, occurrences, least);
    const bool again = !choices.empty() && choices.back().chosen == choice.chosen;
    const bool fits = choice.bytes < bytes_per_point * static_cast<double>(options.max_word);
    if (!again && fits && choice.copies > 0 && choice.copies <= budget) choices.push_back(std::move(choice));
  }
  std::stable_sort(choices.begin(), choices.end(), [](const auto& a, const auto& b) { return a.bytes < b.bytes; });
  return choices;
}

class MotifBuilder {
 public:
  MotifBuilder(const layout::Figure& figure, const layout::Fit& fit, const std::vector<Variant>& variants)
      : figure_(figure), fit_(fit), variants_(variants), cache_(figure, fit), color_map_(figure) {}

  std::vector<Motif> build(const MotifChoice& choice) {
    std::vector<Motif> motifs;
    motif_of_.assign(variants_.size(), Variant::none);
    for (std::uint32_t i = 0; i + 1 < variants_.size(); ++i) {
      if (!choice.chosen[i]) continue;
      motifs.push_back(draw(i, upright(variants_[i].placed.placement)));
      motif_of_[i] = static_cast<std::uint32_t>(motifs.size() - 1);
    }
    motifs.push_back(draw(static_cast<std::uint32_t>(variants_.size() - 1), variants_.back().placed.placement));
    return motifs;
  }

 private:
  /// Every motif lies as the whole drawing does, so that a child which only goes straight on needs no turn.
  turtle::Placement upright(turtle::Placement placement) const {
    const turtle::Placement& whole = variants_.back().placed.placement;
    placement.at = {0, 0};
    placement.axis = whole.axis * (length(placement.axis) / length(whole.axis));
    placement.hand = whole.hand;
    return placement;
  }

  /// From where a motif is drawn to where this copy of it stands.
  Affine map_of(const turtle::Placement& placement) const {
    const Affine from = upright(placement).affine();
    const double area = from.a * from.d - from.b * from.c;
    return placement.affine() * Affine{from.d / area, -from.b / area, -from.c / area, from.a / area};
  }

  Motif draw(std::uint32_t index, const turtle::Placement& placement) const {
    turtle::PlacedSubtree whole = variants_[index].placed;
    whole.placement = placement;
    whole.position = 0;
    Motif motif{.radius = (distance(whole.subtree->center, {0, 0}) + whole.subtree->radius) * whole.scale()};
    Motif::Layer layer;
    layout::BatchBuilder batch(figure_, fit_, layer.paths);
    Buffer<Path> scratch;
    // A motif of one colour is drawn in the plain one, and each copy of it says which it has.
    const bool uncolored = index + 1 < variants_.size() && solid_color(whole, color_map_) >= 0;
    std::int32_t copies_color = -1;
    const auto end_layer = [&] {
      for (layout::Look& look : layer.paths.looks) {
        if (uncolored) look.set_color(fit_.scene.plain.css_color());
      }
      layout::regroup(layer.paths, fit_.scene, scratch);
      motif.layers.push_back(std::exchange(layer, {}));
    };
    // `siblings` has the variants of the parent's children, and is empty below a subtree that is not listed.
    const auto visit = [&](const turtle::PlacedSubtree& placed, std::span<const std::uint32_t>& siblings) {
      check_cancelled(figure_.options);
      const std::uint32_t variant = siblings.empty() ? Variant::none : siblings[placed.position];
      const bool listed = variant != Variant::none;
      const std::int32_t color = solid_color(placed, color_map_);
      if (listed && motif_of_[variant] != Variant::none) {
        copies_color = layer.copies.empty() || color == copies_color ? color : -1;
        layer.copies.push_back({motif_of_[variant], map_of(placed.placement)});
        if (color > 0 && !uncolored) layer.copies.back().stroke = figure_.system.settings.palette[color];
        return turtle::Next::skip;
      }
      if (cache_.is_single(*placed.subtree) || (!listed && placed.subtree->marks <= layout::SubtreeCache::most_marks)) {
        // Lines look the same under copies of their own colour as over them.
        if (!layer.copies.empty() && (color < 0 || color != copies_color)) batch.flush(end_layer);
        cache_.draw(placed, batch);
        return turtle::Next::skip;
      }
      siblings = {};
      if (listed) siblings = variants_[variant].children;
      return turtle::Next::enter;
    };
    turtle::walk(whole, visit, std::span<const std::uint32_t>(&index, 1));
    batch.flush(end_layer);
    return motif;
  }

  const layout::Figure& figure_;
  const layout::Fit& fit_;
  const std::vector<Variant>& variants_;
  layout::SubtreeCache cache_;
  layout::ColorMap color_map_;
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
  const double budget = std::clamp(weights.back() / points_per_element, least_element_budget, most_element_budget);
  const double lightest = std::max(lightest_motif, weights.back() / budget / most_budgets_of_copies);
  if (weights.back() < 2 * lightest) return {};
  const std::vector<Variant> variants = variants_of(figure, fit, weights, lightest);
  if (variants.empty()) return {};

  // A flat file has a new element after each stamp too.
  const double stamps = fit.scene.crowded() ? 0 : figure.measures.size.marks - figure.measures.size.segments;
  MotifBuilder builder(figure, fit, variants);
  for (const MotifChoice& choice : ranked_choices(variants, lightest, budget, figure.options)) {
    std::vector<Motif> motifs = builder.build(choice);
    if (expanded_elements(motifs) <= budget + stamps) return motifs;
  }
  return {};
}

}  // namespace frond::web
