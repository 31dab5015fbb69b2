#include "report/html.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "markup.hpp"
#include "report/drawing.hpp"
#include "terminal.hpp"

namespace robp::cli::html {

std::string text(const JsonView& view, const char* key) { return plain(view.at(key)); }

std::string count(const JsonView& view, const char* key) {
  return grouped(view.at(key).big_integer());
}

std::string plain(const JsonView& item) { return escaped(item.text()); }

std::string link(const std::string& id) {
  return fmt::format(R"(<a href="#{0}">{0}</a>)", escaped(id));
}

std::string field(const std::string& name, const std::string& description) {
  return description.empty() ? "" : fmt::format("<dt>{}</dt><dd>{}</dd>\n", name, description);
}

std::string tag(const std::string& strength) {
  return fmt::format(R"(<span class="tag" style="background:{}">{}</span>)", colour_of(strength),
                     strength);
}

std::string banner(const std::string& strength, const std::string& message) {
  return fmt::format("<p class=\"banner\" style=\"background:{}\">{}</p>\n", colour_of(strength),
                     message);
}

std::string each(const JsonView& list, std::string_view separator,
                 const std::function<std::string(const JsonView&)>& show) {
  std::vector<std::string> parts;
  for (const JsonView& item : list.items()) parts.push_back(show(item));
  std::erase(parts, "");
  return joined(parts, separator);
}

std::string sizes(const JsonView& list) {
  return fmt::format(R"(<span class="size">({})</span>)",
                     list.items().empty() ? "its premises share no size" : each(list, "; ", plain));
}

std::string standing(const JsonView& claim) {
  const std::string strength = claim.at("standing").text();
  return tag(strength) + (strength == "exhaustive" ? " " + sizes(claim.at("standing_sizes")) : "");
}

}  // namespace robp::cli::html
