import json
import sys
from xml.etree import ElementTree

from support import EXAMPLES, Case

EXACT = EXAMPLES / "exact.py"
PLANTED = {
    "swapped-factors": ("times(left, right)", "times(right, left)"),
    "dropped-correction": ("(-1, k - 1)", "(0, k - 1)"),
    "correction-sign": ("(-1, k - 1)", "(1, k - 1)"),
    "level-too-high": ('ask["to"], ask["level"])', 'ask["to"], ask["level"] + 1)'),
    "level-too-low": ('ask["to"], ask["level"])', 'ask["to"], max(0, ask["level"] - 1))'),
    "midpoint": ("m = lca(start, end)", "m = (start + end) // 2"),
    "product-for-base": ("k == 0 and", "False and"),
    "rounding": ("default=str", "default=float"),
    "sv-quarter": ('Fraction(ask["eps"])', 'Fraction(ask["eps"]) / 2'),
}


class Crosscheck(Case):
    def check(self, flags, *command, code=0):
        found = self.data("crosscheck " + flags, "--", *command, code=code)
        return {entry["op"]: entry for entry in found["operations"]}

    def test_the_examples(self):
        found = self.check("", sys.executable, EXACT)
        self.assertEqual(sum(entry["passed"] for entry in found.values()), 7 * 40)
        floating = (sys.executable, EXAMPLES / "floating.py")
        self.assertEqual(self.check("", *floating, code=1)["approx"]["mistakes"], ["rounding"])
        close = self.check("--tolerance 1e-9", *floating)["approx"]
        self.assertNotEqual(close["worst_distance"], "0")

    def test_planted_mistakes_are_caught_named_shrunk_and_replayed(self):
        for name, (right, wrong) in PLANTED.items():
            with self.subTest(name):
                op = "sv_decision" if name == "sv-quarter" else "approx"
                planted = self.write("my planted.py", EXACT.read_text().replace(right, wrong))
                found = self.check(f"--op {op}", sys.executable, planted, code=1)[op]
                self.assertEqual(found["mistakes"], [name])
                self.assertLessEqual(len(found["request"]["program"]["layers"]), 4)
                self.assertIn(found["detail"], self.call("sh", "-c", found["replay"], code=1))

    def test_faults_are_told_apart(self):
        for outcome, body in (("timeout", "sleep 60"), ("crash", "exit 7"),
                              ("crash", "read x; kill -SEGV $$"),
                              ("malformed", "yes '<a> & \"b\"'"),
                              ("malformed", "yes | tr -d '\\n'"),
                              ("malformed", "while read x; do echo '{\"id\": 0}'; done"),
                              ("unsupported", "sed -u 's/,.*/,\"unsupported\":true}/'")):
            with self.subTest(body):
                timeout = 0.5 if outcome == "timeout" else 60
                found = self.check(f"--op lca --timeout {timeout} --junit j.xml",
                                   self.script("child", body), code=3)["lca"]
                self.assertGreater(found[outcome], 0)
                (case,) = ElementTree.parse(self.dir / "j.xml").getroot()
                self.assertEqual(case[0].get("type", "unsupported"), outcome)
        self.refused("missing", "crosscheck -- ./missing")

    def test_vectors_offline(self):
        vectors = json.loads(self.robp("vectors"))
        self.validate("vectors", vectors)
        self.assertEqual(len({case["id"] for case in vectors["cases"]}), vectors["count"])
        self.assertLessEqual(set(PLANTED), {f for case in vectors["cases"] for f in case["flags"]})
        self.assertEqual(json.loads(self.robp("vectors --cases 2"))["cases"][:2],
                         vectors["cases"][:2])
        answers = [{"id": case["id"], **case["expected"]} for case in vectors["cases"]]
        self.robp("vectors --grade", self.write("a.json", answers))
        self.robp("vectors --grade", self.write("a.json", answers[1:]), code=3)
        answers[0]["matrix"][0][0] = "7"
        self.assertIn("entry (0,0)", self.robp("vectors --grade", self.write("a.json", answers),
                                               code=1))
