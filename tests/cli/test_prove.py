import json

from support import Case


class Prove(Case):
    def test_exports_are_rechecked_by_cvc5_and_the_checker(self):
        obligations = self.data("prove --export out")["obligations"]
        self.assertEqual({o["verdict"] for o in obligations}, {"holds"})
        linear = 0
        for path in (self.dir / "out").glob("*.smt2"):
            text = path.read_text()
            expected = "sat" if "hypotheses" in path.name else "unsat"
            self.assertIn(f":status {expected})", text)
            if "(set-logic QF_L" in text:
                linear += 1
                self.assertEqual(self.call("cvc5", path).strip(), expected, path.name)
            elif expected == "unsat":
                self.assertTrue(path.with_suffix(".json").exists(), path.name)
        self.assertGreater(linear, 10)
        certificates = list((self.dir / "out").glob("*.json"))
        self.check_certificates(certificates)
        for path in certificates:
            self.validate("certificate", json.loads(path.read_text()))

    def test_errata(self):
        found = self.data("errata")
        self.assertEqual([e["id"] for e in found["errata"]],
                         ["gamma-choice", "bin-parity", "recursion-depth", "sum-limit",
                          "collected-sum", "spare-bits", "gamma-small", "weight-remark",
                          "level-cap"])
        self.assertTrue(all(e["printed_fails"] and e["corrected_holds"] for e in found["errata"]))
        self.assertIn("10907/1800", found["sharp"][0]["finding"])

    def test_every_hypothesis_of_a_step_is_listed(self):
        for step in self.data("prove --level 1 --export out")["obligations"]:
            path = self.dir / f"out/{step['claim']}.{step['name']}.json"
            if path.exists():
                self.assertEqual(len(step["hypotheses"]),
                                 len(json.loads(path.read_text())["hypotheses"]))
                self.assertTrue(step["unchecked"])
