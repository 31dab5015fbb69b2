#include "crosscheck/vectors.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

constexpr const char* kFormat = "robp-vectors/1";

bool has_entry_beyond_doubles(const JsonView& reply) {
  const auto beyond = [](const Rational& value) { return Rational(value.get_d()) != value; };
  if (reply.has("value")) return beyond(reply.at("value").rational());
  if (!reply.has("matrix")) return false;
  return std::ranges::any_of(reply.at("matrix").items(), [&](const JsonView& row) {
    return std::ranges::any_of(row.vector(), beyond);
  });
}

void add_reply(std::map<std::uint64_t, Json>& replies, const JsonView& reply) {
  if (!replies.emplace(reply.at("id").count(), reply.raw()).second)
    reply.at("id").fail("this id is repeated");
}

}  // namespace

std::vector<Json> make_requests(std::uint64_t seed, int count,
                                const std::vector<std::string>& operations,
                                const std::optional<Sizes>& sizes) {
  constexpr int kSizedCases = 8;
  constexpr int kTwinIds = kProbeIds + 900;
  require_range("the number of cases", count, 1, kMaxCases);
  for (const std::string& name : operations) find_operation(name);
  std::vector<Json> requests;
  for (int i = 0; i < size_of(all_operations()); ++i) {
    const Operation& operation = all_operations()[i];
    if (operations.empty() ? operation.on_request
                           : std::ranges::count(operations, operation.name) == 0)
      continue;
    const auto add = [&](int first, int cases, const std::function<Json(int, Random&)>& make) {
      for (int number = 0; number < cases; ++number) {
        Random random(seed, operation.name, first + number);
        requests.push_back(
            {{"id", first + (kMaxCases + 1) * i + number + 1}, {"op", operation.name}});
        requests.back().update(make(number, random));
      }
    };
    const auto share = [&](int all) {
      return std::min(all, (all * count - 1) / kDefaultCases + 1);
    };
    add(0, count, operation.request);
    if (operation.on_request) continue;
    add(kProbeIds, share(probe_count(operation.name)),
        [&](int number, Random& random) { return probe_request(operation.name, number, random); });
    Random twins_random(seed, operation.name, kTwinIds);
    const std::vector<Json> twins = twin_probes(operation, twins_random);
    add(kTwinIds, share(size_of(twins)), [&](int number, Random&) { return twins[number]; });
    add(kSizedIds, sizes ? sizes->cases.value_or(share(kSizedCases)) : 0,
        [&](int number, Random& random) {
          return sized_request(operation.name, sizes.value(), number, random);
        });
  }
  return requests;
}

bool is_selected(std::uint64_t id, const std::vector<std::string>& operations) {
  const std::uint64_t index = id % kProbeIds / (kMaxCases + 1);
  return operations.empty() || index >= all_operations().size() ||
         std::ranges::count(operations, all_operations()[index].name) > 0;
}

Json vectors_of(const std::vector<Json>& requests) {
  Json json = {{"format", kFormat},
               {"count", requests.size()},
               {"flags", Json::object()},
               {"cases", Json::array()}};
  for (const Json& request : requests) {
    const JsonView view(request);
    const Operation& operation = find_operation(view.at("op").text());
    const Json expected = operation.answer(view, "");
    Json flags = Json::array();
    const auto flag = [&](const Mistake& mistake) {
      flags.push_back(mistake.name);
      json["flags"][mistake.name] = mistake.description;
    };
    for (const Mistake& mistake : operation.mistakes) {
      const Json wrong = operation.answer(view, mistake.name);
      if (!operation.judge(view, JsonView(expected), JsonView(wrong), 0).difference.empty())
        flag(mistake);
    }
    if (has_entry_beyond_doubles(JsonView(expected))) flag(kRounding);
    json["cases"].push_back(
        {{"id", request["id"]}, {"flags", flags}, {"request", request}, {"expected", expected}});
  }
  return json;
}

std::vector<Json> read_vectors(const std::string& path, const Rational& tolerance) {
  return parse_file(path, [&](const std::string& text) {
    const Json json = parse_json(text);
    const JsonView root(json);
    root.require_format(kFormat);
    std::vector<Json> requests;
    std::set<std::uint64_t> ids;
    for (const JsonView& entry : root.at("cases").items()) {
      const JsonView request = entry.at("request");
      if (!ids.insert(request.at("id").count()).second)
        request.at("id").fail("this id is repeated");
      const Operation* operation = nullptr;
      Json right;
      try {
        operation = &find_operation(request.at("op").text());
        right = operation->answer(JsonView(request.raw()), "");
      } catch (const InputError& error) {
        request.fail(error.what());
      }
      if (entry.has("expected")) {
        const std::string difference =
            operation->judge(request, JsonView(right), entry.at("expected"), tolerance).difference;
        if (!difference.empty()) entry.at("expected").fail("robp finds it wrong: " + difference);
      }
      requests.push_back(request.raw());
    }
    if (root.at("count").count() != requests.size())
      root.at("count").fail("it is not the number of cases");
    return requests;
  });
}

std::map<std::uint64_t, Json> read_replies(const std::string& path) {
  return parse_file(path, [](const std::string& text) {
    std::map<std::uint64_t, Json> replies;
    if (trim(text).starts_with('[')) {
      const Json json = parse_json(text);
      for (const JsonView& reply : JsonView(json).items()) add_reply(replies, reply);
      return replies;
    }
    if (text.find(kFormat) != std::string::npos) {
      throw InputError(
          "it holds cases, not replies; give it to --vectors, and your replies to --grade");
    }
    int number = 0;
    for (const std::string_view line : split(text, "\n")) {
      ++number;
      try {
        if (!trim(line).empty()) add_reply(replies, JsonView(parse_json(line)));
      } catch (const InputError& error) {
        throw InputError(fmt::format("reply on line {}: {}", number, error.what()));
      }
    }
    return replies;
  });
}

}  // namespace robp
