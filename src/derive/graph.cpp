#include "derive/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <unordered_map>

#include "derive/decomposition.hpp"

namespace frond::derive {
namespace {

// A graph that is larger repeats too little to pay. These keep the attempt short, and its memory to some megabytes.
constexpr std::size_t most_nodes = 50'000;
constexpr std::size_t most_edges = 150'000;
constexpr std::size_t most_values = 500'000;
/// Each iteration is a level of recursion, here and in every walk of the graph.
constexpr int deepest_graph = 1000;
/// So is each level of repeats and decomposition rules. This bounds them all together.
constexpr int most_levels = deepest_graph + 200;
/// More equal copies than this are grouped in halves.
constexpr double most_ungrouped_copies = 16;

/// A double holds every whole number below this.
constexpr double exact_in_double = 0x1p53;

/// A large whole number, as groups of decimal digits, lowest first. Only sums are needed.
using DigitGroups = std::vector<std::uint64_t>;
constexpr int group_digits = 18;

void add_to(DigitGroups& sum, const DigitGroups& part) {
  constexpr std::uint64_t base = 1'000'000'000'000'000'000;
  std::uint64_t carry = 0;
  for (std::size_t i = 0; i < part.size() || carry > 0; ++i) {
    if (i == sum.size()) sum.push_back(0);
    carry += sum[i] + (i < part.size() ? part[i] : 0);
    sum[i] = carry % base;
    carry /= base;
  }
}

class GraphBuilder {
 public:
  explicit GraphBuilder(const System& system) : system_(system), chooser_(system) {}

  std::optional<Graph> build(int iterations) {
    add_word(system_.axiom, axiom_values(system_), iterations, false);
    return too_large() ? std::nullopt : std::optional(std::move(graph_));
  }

 private:
  /// What makes two subtrees equal.
  struct Identity {
    std::uint32_t kind;
    int remaining;
    std::vector<double> values;
    std::uint32_t node;
  };

  bool too_large() const {
    return graph_.nodes.size() > most_nodes || graph_.children.size() > most_edges || values_kept_ > most_values ||
           given_up_;
  }

  std::uint32_t add(const Graph::Node& node, int height = 0) {
    graph_.nodes.push_back(node);
    heights_.push_back(height);
    given_up_ |= height > most_levels;
    return static_cast<std::uint32_t>(graph_.nodes.size() - 1);
  }

  /// `visits` are those of the parent itself.
  std::uint32_t add_parent(const std::vector<std::uint32_t>& children, double visits, bool in_word = false) {
    if (too_large()) return 0;
    Size size{.visits = visits};
    int height = 0;
    for (const std::uint32_t child : children) {
      size += graph_.nodes[child].size;
      height = std::max(height, heights_[child] + 1);
    }
    if (in_word) size.symbols = 1;
    const auto first = static_cast<std::uint32_t>(graph_.children.size());
    const auto count = static_cast<std::uint32_t>(children.size());
    graph_.children.insert(graph_.children.end(), children.begin(), children.end());
    return add({.first = first, .count = count, .in_word = in_word, .size = size}, height);
  }

  std::uint32_t add_word(const grammar::Word& word, const std::vector<double>& values, int remaining, bool in_word) {
    std::vector<std::uint32_t> children;
    given_up_ |= ++level_ > most_levels;
    for (const Module& module : system_.modules_of(word)) {
      if (too_large()) break;
      const auto own = std::span(values).subspan(module.first_argument - word.first_argument, module.arity);
      children.push_back(find(module, own, remaining));
    }
    --level_;
    return add_parent(children, 1, in_word);
  }

  std::uint32_t add_repeat(const Module& module, const grammar::Repeat& repeat, const double* values, int remaining) {
    const double copies = count_copies(module, values);
    given_up_ |= repeat.indexed ? copies > static_cast<double>(most_nodes) : !std::isfinite(copies);
    const double different = repeat.indexed ? copies : std::min(copies, 1.0);
    std::vector<std::uint32_t> children;
    std::vector<double> body_values(repeat.body.arguments);
    while (!too_large() && static_cast<double>(children.size()) < different) {
      evaluate_copy(system_, module, repeat.body, values, 0, children.size(), body_values.data());
      children.push_back(add_word(repeat.body, body_values, remaining, false));
    }
    return too_large() || different == copies ? add_parent(children, 1) : add_equal_copies(children[0], copies, 1);
  }

  std::uint32_t add_equal_copies(std::uint32_t copy, double count, double visits) {
    if (count <= most_ungrouped_copies)
      return add_parent(std::vector<std::uint32_t>(static_cast<std::size_t>(count), copy), visits);
    std::vector<std::uint32_t> children(2, add_equal_copies(copy, std::floor(count / 2), 0));
    if (std::fmod(count, 2) != 0) children.push_back(copy);
    return add_parent(children, visits);
  }

  std::uint32_t find(const Module& module, std::span<const double> values, int remaining) {
    if (!module.rewritable && !module.decomposes) remaining = std::min(remaining, 0);
    Key hash = grammar::child_key(module.kind, static_cast<std::uint64_t>(remaining));
    for (const double value : values) hash = grammar::mix(hash ^ std::bit_cast<Key>(value));
    for (auto [known, end] = known_.equal_range(hash); known != end; ++known) {
      const Identity& other = known->second;
      if (other.kind == module.kind && other.remaining == remaining &&
          std::equal(values.begin(), values.end(), other.values.begin())) {
        return other.node;
      }
    }
    const std::uint32_t node = expand(module, values, remaining);
    known_.emplace(hash, Identity{module.kind, remaining, {values.begin(), values.end()}, node});
    values_kept_ += values.size();
    return node;
  }

  std::uint32_t expand(const Module& module, std::span<const double> values, int remaining) {
    const grammar::Kind& kind = system_.kinds[module.kind];
    const Environment environment{values.data(), 0, 0, &system_.statements};
    if (kind.repeat) return add_repeat(module, *kind.repeat, values.data(), remaining);
    const Rule* rule = module.decomposes ? chooser_.choose(kind.decomposition, environment) : nullptr;
    if (rule == nullptr && module.rewritable && remaining > 0) rule = chooser_.choose(kind.rewriting, environment);
    if (rule == nullptr && module.interpreted && remaining != interpreted)
      rule = chooser_.choose(kind.interpretation, environment);
    if (rule == nullptr) {
      const bool in_word = remaining != interpreted;
      const Size size{.symbols = in_word ? 1.0 : 0,
                      .segments = module.action == Action::draw ? 1.0 : 0,
                      .marks = is_mark(module.action) ? 1.0 : 0,
                      .visits = 1};
      return add({.module = &module, .amount = values.empty() ? 0 : values[0], .in_word = in_word, .size = size});
    }
    std::vector<double> successor(rule->successor.arguments);
    evaluate(system_, rule->successor, environment, successor.data());
    if (rule->section == Section::interpretation) return add_word(rule->successor, successor, interpreted, true);
    return add_word(rule->successor, successor, remaining - (rule->section == Section::rewriting ? 1 : 0), false);
  }

  const System& system_;
  Chooser chooser_;
  Graph graph_;
  std::unordered_multimap<Key, Identity> known_;
  std::size_t values_kept_ = 0;
  std::vector<int> heights_;  ///< By node. Sharing can make a node higher than the recursion that built it.
  int level_ = 0;             ///< Of that recursion.
  bool given_up_ = false;
};

}  // namespace

std::string Graph::exact(double Size::*count) const {
  if (root().size.*count < exact_in_double) return fmt::format("{:.0f}", root().size.*count);
  std::vector<DigitGroups> sums;
  for (const Node& node : nodes) {
    const bool small = node.size.*count < exact_in_double;
    DigitGroups sum{small ? static_cast<std::uint64_t>(node.size.*count) : 0};
    for (const std::uint32_t child : children_of(node).first(small ? 0 : node.count)) {
      assert(child < sums.size());
      add_to(sum, sums[child]);
    }
    sums.push_back(std::move(sum));
  }
  std::string digits;
  for (auto group = sums.back().rbegin(); group != sums.back().rend(); ++group) {
    digits += fmt::format("{:0{}}", *group, digits.empty() ? 1 : group_digits);
  }
  return digits;
}

std::optional<Graph> build_graph(const System& system, int iterations) {
  const grammar::Traits& traits = system.traits;
  if (traits.random_rules || traits.contexts || traits.has(Action::cut) || system.settings.sequential ||
      iterations > deepest_graph) {
    return std::nullopt;
  }
  return GraphBuilder(system).build(iterations);
}

}  // namespace frond::derive
