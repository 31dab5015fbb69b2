import json

from support import DATA, EXAMPLES, WITH_COQ, Case


class Verify(Case):
    def test_every_claim_holds_with_nontrivial_cases(self):
        claims = {c["id"]: c for c in self.data("verify --certificates out")["claims"]}
        self.assertEqual(claims.pop("space-composition")["evidence"], ["assumed"])
        for claim in claims.values():
            self.assertEqual(claim["verdict"], "holds", claim)
            self.assertGreater(claim["nontrivial"], 0)
        for name in ("weight-bound", "weight-main", "sv-main", "sv-norm", "error-identity",
                     "halving-recursion", "richardson"):
            self.assertGreater(claims[name]["solver_queries"], 0)
        for name, base in (("weight-main", "an INW"), ("sv-main", "a derandomized"),
                           ("sv-main", "a counted")):
            self.assertIn(f"nontrivial on {base}", str(claims[name]["notes"]))
        self.assertNotIn("steps", claims["halving-recursion"]["evidence"])
        paths = sorted((self.dir / "out").iterdir())
        self.check_certificates(paths)
        for path in paths[::10]:
            self.validate("certificate", json.loads(path.read_text()))

    def test_every_mutant_is_refuted_with_a_witness(self):
        for claim in self.data("claims")["claims"]:
            for mutant in claim["mutants"]:
                with self.subTest(mutant):
                    (found,) = self.data(f"verify --mutant {mutant}", code=1)["claims"]
                    self.assertTrue(found["witness"])
                    self.assertEqual(found["evidence"], ["instance"])

    def test_programs_with_their_own_bases(self):
        for folder in (DATA / "vectors").iterdir():
            found = self.data("verify --no-proofs", folder / "program.json",
                              "--base", folder / "base.json")
            verdicts = {c["id"]: c["verdict"] for c in found["claims"]}
            self.assertEqual(verdicts["error-identity"], "holds")
            self.assertEqual(verdicts["sv-main"], "holds" if "close" in folder.name else "vacuous")

    def test_evidence_is_only_what_the_run_earned(self):
        line = "verify --claim sv-norm --quick"
        self.assertEqual(self.data(line)["claims"][0]["evidence"],
                         ["proved"] * WITH_COQ + ["steps", "instance"])
        self.assertEqual(self.data(line + " --no-proofs")["claims"][0]["evidence"], ["instance"])

    def test_nothing_checked_is_not_a_pass(self):
        for flags in ("--claim space-composition", "--claim sv-main --base exact",
                      "--claim error-identity --level 0"):
            self.assertEqual(self.data(f"verify {flags}", code=3)["verdict"], "vacuous")

    def test_a_program_too_wide_to_measure_is_skipped(self):
        wide = self.write("wide.json", self.robp("gen program --length 4 --width 128"))
        (claim,) = self.data("verify --claim sv-norm --no-proofs", wide, code=3)["claims"]
        self.assertEqual(claim["verdict"], "skipped")
        self.assertIn("more than 64 states", claim["skipped"])

    def test_a_surviving_mutant_is_not_a_pass(self):
        self.assertIn("false variant", self.robp("verify --mutant sv-main:level --base exact",
                                                 code=3))
        self.robp("search --random --cases 4 --mutant sv-main:level --base exact", code=3)

    def test_a_solver_that_fails_or_lies_is_inconclusive(self):
        for body in ("sleep 60", "kill -SEGV $$", "echo unknown", "echo sat", "yes"):
            with self.subTest(body):
                solver = self.script("z3", body)
                line = "verify --claim weight-bound --no-proofs --timeout 1 --z3"
                self.assertIn("INCONCLUSIVE", self.robp(line, solver, EXAMPLES / "parity.json",
                                                        code=3))
        self.robp("prove --claim sv-norm --z3", self.script("z3", "echo unsat"), code=3)
        self.robp("prove --claim sv-norm --z3 ./missing", code=3)

    def test_threads_do_not_change_the_bytes(self):
        line = "verify --quick --no-proofs --claim weight-main --claim sv-main --json --jobs "
        self.assertEqual(self.robp(line + "1"), self.robp(line + "3"))

    def test_padding_and_irregularity_are_reported(self):
        program = self.robp("gen program --length 6 --width 3 --family absorbing")
        text = self.robp("verify - --no-proofs", stdin=program)
        for part in ("padded to 8", "Not regular", "--regular", "skipped"):
            self.assertIn(part, text)
