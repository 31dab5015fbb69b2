// Pieces of the report. Whatever they read from JSON is escaped; a string argument is HTML already.
#pragma once

#include <functional>

#include "json.hpp"

namespace robp::cli::html {

std::string text(const JsonView& view, const char* key);
std::string count(const JsonView& view, const char* key);
std::string plain(const JsonView& item);
std::string link(const std::string& id);
/// A term with its description, or nothing if that is empty.
std::string field(const std::string& name, const std::string& description);
std::string tag(const std::string& strength);
std::string banner(const std::string& strength, const std::string& message);
/// Joins what `show` makes of each item, leaving out empty results.
std::string each(const JsonView& list, std::string_view separator,
                 const std::function<std::string(const JsonView&)>& show);

/// The sizes of exhaustive searches.
std::string sizes(const JsonView& list);
/// A claim's badge. `exhaustive` has its sizes beside it.
std::string standing(const JsonView& claim);

}  // namespace robp::cli::html
