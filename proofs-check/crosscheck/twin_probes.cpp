// Unrelated requests never hit a cache. Each of these differs from the one before it in one field
// and has another answer, so a cache whose key lacks that field gives a wrong reply.
#include <algorithm>

#include "crosscheck/probes.hpp"
#include "programs/transitions.hpp"
#include "robp/approximation.hpp"
#include "robp/generators.hpp"

namespace robp {
namespace {

struct Twins {
  std::vector<Json> requests;

  explicit Twins(Json first) { requests.push_back(std::move(first)); }
  [[nodiscard]] JsonView last() const { return JsonView(requests.back()); }

  void change(const char* key, Json value) {
    Json next = requests.back();
    next[key] = std::move(value);
    requests.push_back(std::move(next));
  }

  void change_one_layer(Random& random) {
    Program program = last().at("program").program();
    program.layers[5] = make_program(Family::uniform, 1, program.width, random.next()).layers[0];
    change("program", json_of(program));
  }
};

Json exact_matrix(const JsonView& request) {
  return json_of(walk_matrix(request.at("program").program(), request.at("from").integer(),
                             request.at("to").integer()));
}

/// An exact matrix passes at any ε, and fails at a tiny one once the question moves on.
Twins decision_twins(Json first, Random& random) {
  first["matrix"] = exact_matrix(JsonView(first));
  first["eps"] = json_of(power_of_two(-20));
  Twins twins(std::move(first));
  twins.change_one_layer(random);
  twins.change("matrix", exact_matrix(twins.last()));
  twins.change("from", 1);
  twins.change("matrix", exact_matrix(twins.last()));
  twins.change("to", 7);
  twins.change("eps", json_of(power_of_two(10)));
  return twins;
}

Twins program_twins(const std::string& operation, Random& random) {
  const Program program = make_program(Family::uniform, 8, 3, random.next());
  Json first{{"program", json_of(program)}, {"from", 0}, {"to", 8}};
  if (operation.ends_with("_decision")) return decision_twins(first, random);
  const auto base = [&] { return json_of(make_base(program, BaseKind::noise, {random.next()})); };
  if (operation == "approx") first.update({{"base", base()}, {"level", 1}});
  if (operation == "weight") first["y"] = json_of(random.vector(3, 9));
  Twins twins(std::move(first));
  if (operation == "approx") {
    twins.change("base", base());
    twins.change("level", 2);
  }
  if (operation == "weight") twins.change("y", json_of(random.vector(3, 9)));
  twins.change_one_layer(random);
  twins.change("from", 1);
  twins.change("to", 7);
  return twins;
}

Twins generator_twins(Random& random) {
  // At length 4, levels 2 and 3 take the same number of outer graphs.
  Twins twins(generator_probe(2, 2, 0, random));
  for (const char* key : {"inner", "outer"}) {
    Json graphs = twins.last().at(key).raw();
    for (Json& generator : graphs[0]) generator = generator.get<std::uint64_t>() ^ 1U;
    twins.change(key, graphs);
  }
  twins.change("seed", 1);
  twins.change("level", 3);
  return twins;
}

Twins drawn_twins(const std::string& operation, Random& random) {
  if (operation == "generator") return generator_twins(random);
  if (operation == "epsilon") {
    Twins twins({{"gamma", "1/3"}, {"level", 2}, {"log_length", 4}});
    twins.change("gamma", "1/4");
    twins.change("level", 3);
    twins.change("log_length", 5);
    return twins;
  }
  if (operation != "lca" && operation != "expansion") return program_twins(operation, random);
  Twins twins({{"from", 0}, {"to", 4}});
  if (operation == "expansion") twins.requests[0]["level"] = 1;
  twins.change("to", 8);
  twins.change("from", 4);
  if (operation == "expansion") twins.change("level", 0);
  return twins;
}

}  // namespace

std::vector<Json> twin_probes(const Operation& operation, Random& random) {
  const auto answer = [&](const Json& request) {
    const Json reply = operation.answer(JsonView(request), "");
    return reply.value("holds", reply);
  };
  while (true) {
    std::vector<Json> requests = drawn_twins(operation.name, random).requests;
    if (std::ranges::adjacent_find(requests, {}, answer) == requests.end()) return requests;
  }
}

}  // namespace robp
