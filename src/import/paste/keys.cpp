#include "import/paste/keys.hpp"

#include <map>

#include "base/text.hpp"
#include "frond/error.hpp"
#include "frond/options.hpp"
#include "grammar/settings.hpp"
#include "import/scan.hpp"

namespace frond::importing {
namespace {

/// In bytes: room for the longest name with quotes and a unit, as in "**Number of generations (n)**".
constexpr std::size_t longest_key = 48;

struct OtherNames {
  Key::Role role;
  std::string_view setting;
  std::string_view names;
};

constexpr OtherNames other_names[] = {
    {Key::Role::setting, "axiom",
     "start,premise,omega,initial,initial string,initial word,initial state,start string,start word,start symbol,"
     "starting string,start rule,seed string"},
    {Key::Role::setting, "iterations",
     "depth,order,generations,generation,gens,iteration,iters,iter,level,levels,steps,recursions,recursion depth,"
     "recursion level,max depth,derivation length,number of iterations,number of generations,num iterations"},
    {Key::Role::setting, "angle",
     "delta,theta,alpha,turn,turn angle,turning angle,angle increment,rotation angle,branch angle,branching angle"},
    {Key::Role::setting, "step", "length,distance,step length,step size,line length,segment length"},
    {Key::Role::setting, "heading", "start angle,starting angle,initial angle,initial heading,start heading"},
    {Key::Role::setting, "step-scale", "length factor,length scale factor,line length scale factor"},
    {Key::Role::setting, "stroke", "color,colour,line color,line colour,stroke color,stroke colour,pen color"},
    {Key::Role::setting, "stroke-width", "line width,thickness,line thickness"},
    {Key::Role::setting, "background", "background color,background colour"},
    {Key::Role::setting, "palette", "colors,colours"},
    {Key::Role::setting, "color-by", "colour by"},
    {Key::Role::setting, "title", "name"},
    {Key::Role::setting, "seed", "random seed"},
    // Only the loader for Inkscape knows what to do with these.
    {Key::Role::setting, "left angle", "left angle,langle"},
    {Key::Role::setting, "right angle", "right angle,rangle"},
    {Key::Role::setting, "randomize step", "randomize step"},
    {Key::Role::setting, "randomize angle", "randomize angle"},
    {Key::Role::heading, "",
     "rules,rule,productions,production,production rules,production rule,rewriting rules,rewrite rules,"
     "replacement rules,parameters,settings"},
    {Key::Role::alphabet, "", "variables,variable,constants,constant,alphabet,terminals,nonterminals"},
};

std::string folded(std::string_view name) {
  std::string out = lower(name.substr(0, name.find('(')));
  std::erase_if(out, [](char c) { return std::string_view(" \t-_\"'*`").find(c) != npos; });
  return out;
}

/// By folded name. `written` is the name as the docs give it.
const std::map<std::string, Key>& known_keys() {
  static const std::map<std::string, Key> keys = [] {
    std::map<std::string, Key> all;
    // A paste may have a title such as "Smooth", or a constant such as "taper = 0.7". Those settings need their colon.
    for (const Setting& one : grammar_settings()) {
      if (!grammar::is_later_setting(one.name)) all[folded(one.name)] = {Key::Role::setting, one.name, one.name};
    }
    for (const auto& [role, setting, names] : other_names) {
      for (const std::string_view name : split(names, ',')) all.try_emplace(folded(name), Key{role, name, setting});
    }
    return all;
  }();
  return keys;
}

/// "p1", "P₂", "r3", "Rule 4".
bool is_rule_label(std::string_view name) {
  const std::u32string codes = code_points(name);
  const std::size_t stem = codes.find_last_not_of(U"0123456789₀₁₂₃₄₅₆₇₈₉") + 1;
  return stem < codes.size() && is_among(name.substr(0, stem), {"p", "r", "rule", "production"});
}

}  // namespace

Key key_named(std::string_view name) {
  Key key;
  if (name.size() <= longest_key) {
    std::string plain = folded(name);
    // "Axiom ω" and "angle δ" give the name and then its sign.
    if (plain.size() > 4 && (plain.ends_with("ω") || plain.ends_with("δ"))) plain.resize(plain.size() - 2);
    if (const auto found = known_keys().find(plain); found != known_keys().end()) key = found->second;
    if (is_rule_label(plain) && !contains(name, "(")) key.role = Key::Role::heading;
  }
  key.written = name;
  return key;
}

std::optional<Key> leading_key(std::string_view text) {
  const std::size_t at = text.substr(0, longest_key).find_first_of(":=");
  if (at == npos) return std::nullopt;
  const std::string_view name = trim(text.substr(0, at));
  std::string_view value = text.substr(at + 1);
  if (name.empty() || contains(name, "→") || name.find_first_of("<>[],;+") != npos) return std::nullopt;
  if (value.starts_with(":=") || (text[at] == '=' && (value.starts_with('>') || value.starts_with('=')))) {
    return std::nullopt;
  }
  Key key = key_named(name);
  key.joint = value.starts_with('=') ? '=' : text[at];
  if (value.starts_with('=')) value.remove_prefix(1);
  if (name.starts_with("**") && value.starts_with("**")) value.remove_prefix(2);
  key.value = trim(value);
  return key;
}

std::string misspelt_key(std::string_view word) {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all = grammar::setting_names();
    std::erase_if(all, grammar::is_later_setting);
    for (const auto& known : known_keys()) all.emplace_back(known.second.written);
    return all;
  }();
  if (word.size() < 3) return {};
  const std::string typed = lower(word);
  std::string name = nearest(typed, names);
  // Two edits turn many a short plant's name into a setting's: "fern" is no mistake for "turn".
  const bool likely = !name.empty() && (typed.size() > 5 || typed[0] == name[0] || name.ends_with(typed.substr(1)));
  return likely && (name != "seed" || typed[0] == 's') ? name : std::string();
}

bool takes_number(std::string_view name) {
  const Setting* setting = grammar::find_setting(name);
  if (setting == nullptr) return name.ends_with("angle") || name.ends_with("step");
  using enum Setting::Type;
  return setting->type == number || setting->type == integer || setting->type == length;
}

}  // namespace frond::importing
