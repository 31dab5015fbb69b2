// A profile as a table, as JSON, as CSV and as a figure.
#pragma once

#include "numbers.hpp"
#include "reproduce/figures.hpp"
#include "verify/profile_bounds.hpp"

namespace robp::cli {

void print_profile(const Profile& profile, int length);
Json profile_json(const Profile& profile, const Numbers& numbers);
std::string profile_csv(const Profile& profile, const Numbers& numbers);
Panel profile_panel(const Profile& profile, const Program& program);

}  // namespace robp::cli
