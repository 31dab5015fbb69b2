import json

from support import DATA, EXAMPLES, WITH_COQ, Case


class Scope(Case):
    def claim(self, name, flags, code=0):
        path = self.write("p.json", self.robp(f"gen program {flags}"))
        return self.data(f"verify --no-proofs --claim {name}", path, code=code)["claims"][0]

    def test_a_toy_is_named_only_where_it_ran(self):
        for name, toy, left_out, code in (
                ("width3-wprg", "on 16 layers", "--width 3 --family non-regular", 0),
                ("general-wprg", "on 12 layers", "--width 5", 0),
                ("wprg", "on 16 layers", "--width 4", 3)):
            self.assertIn(toy, str(self.claim(name, "--length 16 --width 3")["notes"]))
            self.assertNotIn(toy, str(self.claim(name, "--length 16 " + left_out, code)["notes"]))

    def test_a_bound_that_no_program_can_break_is_trivial(self):
        found = self.claim("width3-wprg", "--length 2 --width 2", code=3)
        self.assertEqual((found["verdict"], found["nontrivial"]), ("vacuous", 0))

    def test_the_lemmas_for_width_3_count_only_where_they_could_fail(self):
        # This family has no piece that shrinks the range in part, so the cases are the influence's.
        long = self.claim("width3-theorem", "--length 1024 --width 3 --family absorbing")
        self.assertEqual((long["verdict"], long["nontrivial"]), ("holds", 2))
        for flags in ("--length 8 --width 3 --family absorbing", "--length 16 --width 8"):
            self.assertEqual(self.claim("width3-theorem", flags, code=3)["verdict"], "vacuous")

    def test_a_wide_regular_program_is_weighed_against_w_squared_at_most(self):
        path = self.write("p.json",
                          self.robp("gen program --family counter --length 64 --width 13"))
        base = self.write("b.json", self.robp("gen base --base extremal-weight", path))
        found = self.data("verify --no-proofs --claim weight-main --level 1 --base", base, path)
        self.assertEqual(found["claims"][0]["verdict"], "holds")


class Verify(Case):
    def test_every_claim_holds_with_nontrivial_cases(self):
        claims = {c["id"]: c for c in self.data("verify --certificates out")["claims"]}
        for name in ("wprg-theorem", "white-box", "sv-space", "space-composition",
                     "generator-space"):
            claim = claims.pop(name)
            self.assertEqual((claim["verdict"], claim["evidence"]),
                             ("holds", ["proved"]) if WITH_COQ else ("skipped", []))
        for name in ("wprg", "sv-base", "estimate", "error-table", "explicit-graphs",
                     "seed-length"):
            self.assertEqual("proved" in claims[name]["evidence"], WITH_COQ)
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
        for flags in ("--claim white-box --no-proofs", "--claim sv-main --base exact",
                      "--claim error-identity --level 0"):
            self.assertEqual(self.data(f"verify {flags}", code=3)["verdict"], "vacuous")

    def test_a_program_too_wide_to_measure_is_skipped(self):
        wide = self.write("wide.json", self.robp("gen program --length 4 --width 200"))
        (claim,) = self.data("verify --claim sv-norm --no-proofs", wide, code=3)["claims"]
        self.assertEqual(claim["verdict"], "skipped")
        self.assertIn("more than 128 states", claim["skipped"])

    def test_the_main_lemmas_cover_a_whole_wide_program(self):
        wide = self.write("wide.json", self.robp("gen program --length 32 --width 24"))
        line = "verify --no-proofs --claim sv-main --claim weight-main --claim error-identity"
        for claim in self.data(line, wide)["claims"]:
            self.assertNotIn("not the whole program", str(claim["notes"]))

    def test_effort_buys_a_longer_block(self):
        wide = self.write("wide.json", self.robp("gen program --length 64 --width 16"))
        line = "verify --no-proofs --scope --claim laplacian-inverse --effort"
        self.assertIn("block of 16 layers", self.robp(line, 1, wide))
        self.assertNotIn("not the whole program", self.robp(line, 4, wide))

    def test_a_vacuous_lemma_gives_gamma_and_the_worst_block(self):
        half = [["7/8", "1/8"], ["1/8", "7/8"]]
        even = [["1/2", "1/2"], ["1/2", "1/2"]]
        self.write("p.json", self.robp("gen program --length 4 --width 2 --family parity"))
        self.write("b.json", {"format": "robp-base/1", "blocks": [
            {"from": a, "to": b, "matrix": m} for a, b, m in ((0, 2, even), (2, 4, half),
                                                              (0, 4, even))]})
        for claim in ("sv-main", "weight-main"):
            said = self.robp(f"verify p.json --base b.json --no-proofs --claim {claim}", code=3)
            for part in ("base's is 45,", "block 2..4", "robp profile"):
                self.assertIn(part, " ".join(said.split()))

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

    def test_the_solver_keeps_the_users_own_allocator_settings(self):
        solver = self.script("z3", 'echo "$GLIBC_TUNABLES" > seen')
        self.env.pop("GLIBC_TUNABLES", None)
        for expected in ("glibc.malloc.hugetlb=1", "glibc.malloc.hugetlb=0"):
            self.robp("prove --claim sv-norm --jobs 1 --z3", solver, code=3)
            self.assertEqual((self.dir / "seen").read_text().strip(), expected)
            self.env["GLIBC_TUNABLES"] = "glibc.malloc.hugetlb=0"

    def test_threads_do_not_change_the_bytes(self):
        line = "verify --quick --no-proofs --claim weight-main --claim sv-main --json --jobs "
        self.assertEqual(self.robp(line + "1"), self.robp(line + "3"))

    def test_padding_and_irregularity_are_reported(self):
        program = self.robp("gen program --length 6 --width 3 --family absorbing")
        text = self.robp("verify - --no-proofs", stdin=program)
        for part in ("padded to 8", "Not regular", "--regular", "skipped"):
            self.assertIn(part, text)

    def test_a_program_that_no_check_read_is_not_a_pass(self):
        wide = self.write("wide.json", self.robp("gen program --length 2 --width 300"))
        self.assertIn("no claim had a nontrivial case on this program",
                      self.robp("verify --no-proofs --quick --claim error-sum", wide, code=3))
        one = self.write("one.json", self.robp("gen program --length 1 --width 1"))
        self.assertEqual(self.data("verify --no-proofs --quick", one, code=3)["verdict"], "vacuous")

    def test_a_named_claim_must_hold(self):
        line = "verify --no-proofs --quick --base noise --claim error-sum --claim"
        self.assertIn("does not hold", self.robp(line, "sv-main", EXAMPLES / "parity.json", code=3))
        self.robp(line, "space-composition", code=3)
        self.robp(line, "error-identity", EXAMPLES / "parity.json")
        self.robp("prove --level 1 --claim sv-norm --claim small-space", code=3)

    def test_an_unsat_needs_its_control(self):
        program = self.write("p.json", self.robp("gen program --length 8 --width 3"))
        for claim in ("weight-bound", "weight-main", "sv-main", "sv-norm", "error-identity",
                      "halving-recursion", "richardson"):
            self.assertIn("below the measured value",
                          self.robp(f"verify --no-proofs --claim {claim} --z3",
                                    self.script("z3", "cat >/dev/null; echo unsat"), program,
                                    code=3))

    def test_cases_that_read_no_program_do_not_count(self):
        (found,) = self.data("verify --no-proofs --claim expansion --level 0", code=3)["claims"]
        self.assertEqual(found["cases"], 0)
