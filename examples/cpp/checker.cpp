// A command-line checker with a syntax of its own, which sessioncheck.json describes:
//   rec X + a X , b & c end ; ;      is      rec X. { !a.X + !b.?c.end }
// It exits with 0 for yes, 1 for no and 2 for bad input.
#include <iostream>
#include <map>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

struct State {
  std::string kind;
  std::map<std::string, size_t> next;
};

static std::vector<State> states;

static std::string word(std::istream &in) {
  std::string text;
  if (!(in >> text)) throw std::runtime_error("the type stops early");
  return text;
}

// A variable stands for the first state under its binder, which is the next one to be made.
static size_t parse(std::istream &in, std::map<std::string, size_t> scope) {
  std::string first = word(in);
  for (; first == "rec"; first = word(in)) scope[word(in)] = states.size();
  if (first != "end" && first != "+" && first != "&") return scope.at(first);
  const size_t own = states.size();
  states.push_back({first, {}});
  for (bool more = first != "end"; more; more = word(in) == ",") {
    const std::string label = word(in);
    const size_t target = parse(in, scope);
    states[own].next[label] = target;
  }
  return own;
}

static bool isSubtype(size_t left, size_t right) {
  std::set<std::pair<size_t, size_t>> assumed;
  std::vector<std::pair<size_t, size_t>> goals{{left, right}};
  while (!goals.empty()) {
    const auto goal = goals.back();
    goals.pop_back();
    const State &t = states[goal.first], &u = states[goal.second];
    if (t.kind != u.kind) return false;
    if (!assumed.insert(goal).second) continue;
    // A subtype sends no more, and receives no less.
    for (const auto &branch : t.kind == "+" ? t.next : u.next) {
      if (!t.next.count(branch.first) || !u.next.count(branch.first)) return false;
      goals.push_back({t.next.at(branch.first), u.next.at(branch.first)});
    }
  }
  return true;
}

int main(int argc, char **argv) {
  try {
    if (argc != 3) throw std::runtime_error("usage: checker LEFT RIGHT");
    std::istringstream leftText(argv[1]), rightText(argv[2]);
    const size_t left = parse(leftText, {});
    return isSubtype(left, parse(rightText, {})) ? 0 : 1;
  } catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
