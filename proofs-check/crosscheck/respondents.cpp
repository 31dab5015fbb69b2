#include <fmt/format.h>

#include "crosscheck/crosscheck.hpp"
#include "process/subprocess.hpp"
#include "robp/error.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

Response read_reply(const Json& request, const Subprocess::Reply& said, Subprocess& child,
                    double seconds) {
  switch (said.status) {
    case Subprocess::Status::timed_out:
      return {Outcome::timeout,
              {},
              fmt::format("no reply within {} s; is the output flushed after each line?", seconds)};
    case Subprocess::Status::ended:
      return {Outcome::crash, {}, child.post_mortem()};
    case Subprocess::Status::flooded:
      return {Outcome::malformed, {}, "the output has no end of line within the size limit"};
    case Subprocess::Status::done:
      break;
  }
  try {
    Json reply = parse_json(said.text);
    const JsonView id = JsonView(reply).at("id");
    if (id.count() != request["id"]) id.fail("it is not the request's");
    return {Outcome::passed, std::move(reply)};
  } catch (const InputError& error) {
    return {Outcome::malformed,
            {},
            fmt::format("{}, in the line \"{}\"", error.what(), excerpt(said.text))};
  }
}

}  // namespace

Respondent child_respondent(const std::vector<std::string>& command, double seconds) {
  const auto child = std::make_shared<std::optional<Subprocess>>(std::in_place, command);
  const auto ask = [=](const Json& request) {
    Subprocess& running = child->has_value() ? child->value() : child->emplace(command);
    Response response =
        read_reply(request, running.exchange(json_line(request) + "\n", seconds), running, seconds);
    if (response.outcome != Outcome::passed) child->reset();
    return response;
  };
  return {ask, [child] { child->reset(); }};
}

Respondent file_respondent(std::map<std::uint64_t, Json> replies) {
  const auto ask = [replies = std::move(replies)](const Json& request) -> Response {
    const auto found = replies.find(JsonView(request).at("id").count());
    if (found == replies.end())
      return {Outcome::unanswered, {}, "the file has no reply with this id"};
    return {Outcome::passed, found->second};
  };
  return {ask};
}

}  // namespace robp
