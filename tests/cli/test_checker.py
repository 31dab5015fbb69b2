import json
import shutil

from support import BIN, DATA, Case

MISLEADING = DATA / "inputs/certificates"
BASE = "assumed, not checked: every base block"
WEIGHT = "assumed, not checked: W*"


class Checker(Case):
    def check(self, *paths, code=0):
        return self.call(BIN / "robp-check", *paths, code=code)

    def test_a_repeated_key_is_refused(self):
        self.assertIn('"matrix" appears twice',
                      self.check(MISLEADING / "repeated-key.json", code=2))

    def test_the_lemma_is_not_named_without_its_hypotheses(self):
        said = self.check(MISLEADING / "false-weight-bound.json")
        self.assertIn(WEIGHT, said)
        self.assertNotIn("lemma", said)
        said = self.check(MISLEADING / "base-outside-hypothesis.json")
        self.assertIn(BASE, said)
        self.assertIn("0 bounds, 1 refutation\n", said)
        self.assertNotIn("lemma", said)

    def test_the_weight_bound_must_serve_single_layers_too(self):
        # The first layer weighs 2, and the second merges its two states.
        self.write("c.json", {
            "format": "robp-certificate/1", "kind": "approximation", "count": 1,
            "program": {"width": 2, "layers": [[[0, 1], [0, 0]], [[0, 0], [0, 0]]]},
            "base": {"blocks": [{"from": 0, "to": 2, "matrix": [["1", "0"], ["1", "0"]]}]},
            "statements": [{"notion": "weight", "rule": "bound", "from": 0, "to": 2, "level": 1,
                            "gamma": "1/4", "eps": "1/960", "weight_bound": "1",
                            "duals": 2 * [{"scale": "0", "multipliers": 4 * ["0"]}]}]})
        self.assertIn(WEIGHT, self.check("c.json"))

    def test_new_certificates_carry_the_whole_lemma(self):
        for family, claim in (("counter", "sv-main"), ("counter", "weight-main"),
                              ("absorbing", "weight-main")):
            self.write("p.json", self.robp(f"gen program --length 8 --width 3 --family {family}"))
            self.robp(f"verify p.json --claim {claim} --no-proofs --certificates .")
            path = self.dir / f"{claim}.instance-00.json"
            said = self.check(path)
            self.assertIn("main lemma", said)
            self.assertNotIn("assumed", said)
            whole = json.loads(path.read_text())
            loose = json.loads(path.read_text())
            first = next(s for s in loose["statements"] if s["level"] == 0)
            if claim == "weight-main":
                first["eps"] = "1"
                self.assertIn(BASE, self.check(self.write("loose.json", loose)))
            whole["statements"].pop(loose["statements"].index(first))
            whole["count"] -= 1
            said = self.check(self.write("less.json", whole))
            self.assertIn(BASE, said)
            self.assertNotIn("lemma", said)

    def test_refutations_are_counted_apart(self):
        said = self.check(MISLEADING / "base-outside-hypothesis.json",
                          DATA / "version-1/certificate-polynomial.json")
        self.assertIn("Statements: 1 bound, 1 refutation\n2 verified", said)

    def test_a_name_cannot_forge_a_verdict(self):
        forged = "x\nVERIFIED y\rVERIFIED z"
        for source, code in (("version-1/certificate-sv.json", 0), ("z3-wrong-unsat.smt2", 2)):
            shutil.copy(DATA / source, self.dir / forged)
            lines = self.check(forged, code=code).splitlines()
            self.assertEqual(sum(line.startswith("VERIFIED") for line in lines), int(code == 0))
