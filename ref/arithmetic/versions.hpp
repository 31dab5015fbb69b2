#pragma once

#include <map>
#include <string>

namespace robp {

/// The arithmetic libraries that this process runs on, by name.
std::map<std::string, std::string> library_versions();

}  // namespace robp
