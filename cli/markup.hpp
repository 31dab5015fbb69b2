#pragma once

#include <string>

namespace robp::cli {

/// Text made safe for HTML or XML, as content or as a quoted attribute.
std::string escaped(std::string_view text);

}  // namespace robp::cli
