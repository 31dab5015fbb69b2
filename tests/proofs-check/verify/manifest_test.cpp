#include "manifest/manifest.hpp"

#include "support.hpp"

namespace robp {
namespace {

Manifest manifest_with(const std::string& absent, const std::string& outcome) {
  return parse_manifest(
      R"({"format": "robp-proofs/1", "coq": "8.16.1", "sources_sha256": "0", "absent": ")" +
      absent + R"(", "statements": [{"name": "sv_norm", "file": "spec/sv.v",
                        "theorem": "t", "text": "", "trouble": "", )" +
      outcome + "}]}");
}

}  // namespace

TEST_CASE("only an accepted theorem with no assumption proves its claim") {
  const std::string accepted = R"("proved": true, "assumptions": [])";
  CHECK(manifest_with("", accepted).proves("sv-norm"));
  CHECK(manifest_with("", accepted).advice().empty());
  CHECK(!manifest_with("", accepted).proves("sv-main"));
  CHECK(!manifest_with("Coq is off", accepted).proves("sv-norm"));
  CHECK(contains(manifest_with("Coq is off", accepted).advice(), "ROBP_COQ=on"));
  CHECK(!manifest_with("", R"("proved": true, "assumptions": ["gap"])").proves("sv-norm"));
  const Manifest failed = manifest_with("", R"("proved": false, "assumptions": [])");
  CHECK(!failed.proves("sv-norm"));
  CHECK(contains(failed.advice(), "did not accept sv-norm"));
}

}  // namespace robp
