#pragma once

#include <string>
#include <string_view>

namespace robp {

/// A 128-bit hash in hexadecimal. It catches accidents, not forgery.
std::string digest_of(std::string_view bytes);

}  // namespace robp
