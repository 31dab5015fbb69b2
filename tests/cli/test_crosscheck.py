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

    def test_a_pass_says_how_far_it_reaches(self):
        whole = self.check("--op approx", sys.executable, EXACT)["approx"]
        self.assertEqual((whole["ranges"]["level"], whole["uncaught"]), ([0, 7], []))
        lazy = self.write("lazy.py", EXACT.read_text().replace(
            'case "approx":', 'case "approx" if ask["level"] == 0:'))
        said = " ".join(self.robp("crosscheck --op approx --", sys.executable, lazy).split())
        self.assertRegex(said, "level 0 only.*passed too: dropped-correction.*unsupported\\)")
        loose = self.check("--op walk --tolerance 1e9", sys.executable, EXACT)["walk"]
        self.assertEqual(loose["uncaught"], ["swapped-factors", "transposed"])
        self.check("--op lca --op expansion", sys.executable, EXACT, code=3)
        larger = self.check("--op walk --cases 150", sys.executable, EXACT)["walk"]["ranges"]
        self.assertEqual(larger, {"length": [4, 32], "width": [2, 6]})

    def test_a_mistake_at_high_levels_only(self):
        # Level 8 is exact at length 16, so the last one is caught only if level 7 has an error.
        for level, given in ((5, "min(4, k)"), (6, "min(5, k)"), (7, "min(6, k)"),
                             (7, "8 if k == 7 else k")):
            planted = self.write("planted.py", EXACT.read_text().replace(
                'ask["to"], ask["level"])', f'ask["to"], (lambda k: {given})(ask["level"]))'))
            found = self.check("--op approx", sys.executable, planted, code=1)["approx"]
            self.assertEqual(found["request"]["level"], level)

    def test_a_crash_is_shown_once_with_its_message(self):
        child = self.script("child", "printf 'no such module\\n\\nversion 1\\n' >&2; exit 1")
        self.assertEqual(self.robp("crosscheck --", child, code=3).count("no such module"), 1)

    def test_no_reply_goes_ungraded(self):
        vectors = self.write("v.json", self.robp("vectors --cases 41"))
        answers = self.write("a.json", [{"id": case["id"], **case["expected"]}
                                        for case in json.loads(vectors.read_text())["cases"]])
        self.refused("no case has the id 41", "vectors --grade", answers)
        self.refused("no case has the id 3041", "vectors --op lca --grade", answers)
        self.assertIn("(41 passed)", self.robp("vectors --op lca --cases 41 --grade", answers))
        self.assertIn("--seed", self.robp("vectors --cases 41 --seed 2 --grade", answers, code=1))
        self.refused("cases, not replies", "vectors --grade", vectors)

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
