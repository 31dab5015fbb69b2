#include "manifest/manifest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "json.hpp"
#include "process/subprocess.hpp"
#include "robp/error.hpp"

namespace robp {

/// Written by the build.
const char* embedded_manifest();

namespace {

constexpr double kRecheckSeconds = 3600;

std::optional<std::string> beside_program(const std::string& relative) {
  std::error_code unknown;
  const std::filesystem::path path =
      std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path() / relative;
  if (unknown || !std::filesystem::exists(path, unknown)) return std::nullopt;
  return path.lexically_normal().string();
}

}  // namespace

const CoqStatement* Manifest::find(const std::string& id) const {
  const auto found = statements.find(id);
  return found == statements.end() ? nullptr : &found->second;
}

bool Manifest::proves(const std::string& id) const {
  const CoqStatement* statement = find(id);
  return statement != nullptr && statement->proved;
}

std::string Manifest::advice() const {
  if (!absent.empty()) {
    return fmt::format(
        "No Coq proof was checked, as {}; `ROBP_COQ=on ./run verify` on Debian 12 or 13 installs "
        "Coq and checks them.",
        absent);
  }
  std::vector<std::string> failing;
  for (const auto& [id, statement] : statements) {
    if (!statement.proved) failing.push_back(id);
  }
  return failing.empty() ? ""
                         : fmt::format("Coq did not accept {}; `robp claims` says why.",
                                       fmt::join(failing, ", "));
}

Manifest parse_manifest(std::string_view text) {
  const Json json = parse_json(text);
  const JsonView root(json);
  root.require_format("robp-proofs/1");
  Manifest manifest{
      root.at("coq").text(), root.at("sources_sha256").text(), root.at("absent").text(), {}};
  for (const JsonView& entry : root.at("statements").items()) {
    CoqStatement statement{entry.at("file").text(),
                           entry.at("text").text(),
                           entry.at("theorem").text(),
                           entry.at("proved").boolean(),
                           {},
                           entry.at("trouble").text()};
    for (const JsonView& assumption : entry.at("assumptions").items())
      statement.assumptions.push_back(assumption.text());
    statement.proved = statement.proved && statement.assumptions.empty() && manifest.absent.empty();
    std::string id = entry.at("name").text();
    std::ranges::replace(id, '_', '-');
    manifest.statements.emplace(std::move(id), std::move(statement));
  }
  return manifest;
}

const Manifest& built_manifest() {
  static const Manifest manifest = parse_manifest(embedded_manifest());
  return manifest;
}

std::optional<std::string> recheck_proofs() {
  const Manifest& built = built_manifest();
  if (!built.absent.empty()) return built.advice();
  auto folder = beside_program("../coq/tools/recheck");
  if (!folder) folder = beside_program("../share/robp/coq/tools/recheck");
  if (!folder) return "the Coq sources are not beside this program";
  try {
    Subprocess checker(
        {"bash", *folder, std::filesystem::path(*folder).parent_path().parent_path().string()});
    const Subprocess::Reply reply = checker.communicate("", kRecheckSeconds);
    if (reply.status != Subprocess::Status::done) return "coqchk failed: " + checker.post_mortem();
    const Manifest fresh = parse_manifest(reply.text);
    if (!fresh.absent.empty()) return fresh.absent;
    if (fresh.sources_sha256 != built.sources_sha256)
      return "the Coq sources are not those that this program was built from";
    if (fresh.statements != built.statements || !fresh.advice().empty())
      return fresh.advice().empty() ? built.advice() : fresh.advice();
  } catch (const InputError& error) {
    return error.what();
  }
  return std::nullopt;
}

std::optional<std::string> find_oracle() { return beside_program("robp-oracle"); }

}  // namespace robp
