#include "derive/context.hpp"

#include <cassert>

#include "base/parallel.hpp"

namespace frond::derive {

ContextLinks::ContextLinks(const System& system)
    : system_(system),
      kinds_decide_(system.traits.contexts && !system.settings.sequential && system.kinds.size() < most_packed_kinds) {
  for (const Module& module : system.modules) {
    facts_.push_back({module.kind, static_cast<std::uint16_t>(module.arity), role_of(module.kind)});
  }
  for (const Rule& rule : system.rules) {
    for (const grammar::Pattern& pattern : rule.right) names_branches_ |= role_of(pattern.kind) >= Role::open;
    kinds_decide_ &=
        rule.left.size() <= 1 && rule.right.size() <= 1 && !rule.condition && !rule.weight && !names_branches_;
  }
}

ContextLinks::Role ContextLinks::role_of(std::uint32_t kind) const {
  const grammar::Symbol& symbol = system_.symbol_of(kind);
  if (symbol.action == Action::push) return Role::open;
  if (symbol.action == Action::pop) return Role::close;
  return symbol.ignored ? Role::ignored : Role::seen;
}

void ContextLinks::link(const Generation& word, unsigned threads) {
  assert(word.modules.size() < nowhere);
  word_ = &word;
  parallel_for(2, threads, [&](std::size_t side) { side == 0 ? link_left() : link_right(); });
}

void ContextLinks::link_left() {
  const auto size = static_cast<std::uint32_t>(word_->modules.size());
  left_.clear();
  left_.resize(size);
  Buffer<std::uint32_t> stems;  // For each open bracket: the module that its branch grows from.
  std::uint32_t last = nowhere;
  for (std::uint32_t at = 0; at < size; ++at) {
    const Role role = role_at(at);
    left_[at] = last;
    last = role == Role::seen ? at : last;
    if (role < Role::open) continue;
    if (role == Role::open) {
      stems.push_back(last);
    } else if (stems.empty()) {
      last = nowhere;
    } else {
      last = stems.back();
      stems.pop_back();
    }
  }
}

void ContextLinks::link_right() {
  const auto size = static_cast<std::uint32_t>(word_->modules.size());
  for (Buffer<std::uint32_t>* links : {&ahead_, &next_, &end_}) {
    if (links != &ahead_ && !names_branches_) break;
    links->clear();
    links->resize(size + 1);
    links->back() = nowhere;
  }
  Buffer<std::uint32_t> closes;
  std::uint32_t first = nowhere;
  for (std::uint32_t at = size; at-- > 0;) {
    const Role role = role_at(at);
    first = role == Role::seen ? at : first;
    if (role == Role::close) {
      first = at;
      closes.push_back(at);
    } else if (role == Role::open) {
      first = closes.empty() ? nowhere : ahead_[closes.back() + 1];
      if (!closes.empty()) closes.pop_back();
    }
    ahead_[at] = first;
    if (!names_branches_) continue;
    next_[at] = role == Role::ignored ? next_[at + 1] : at;
    end_[at] = closes.empty() ? nowhere : closes.back();
  }
}

bool ContextLinks::match_branches(const std::vector<grammar::Pattern>& patterns, std::uint32_t at,
                                  double* bound) const {
  int entered = 0;
  for (const grammar::Pattern& pattern : patterns) {
    const Role role = role_of(pattern.kind);
    if (role == Role::open) {
      at = next_[at];
      ++entered;
    } else if (role == Role::close && entered > 0) {
      at = end_[at];  // The pattern names only the start of the branch.
      --entered;
    } else {
      at = ahead_[at];
    }
    if (!take(pattern, at++, bound)) return false;
  }
  return true;
}

}  // namespace frond::derive
