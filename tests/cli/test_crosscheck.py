import json
import sys
from fractions import Fraction
from xml.etree import ElementTree

from support import DATA, EXAMPLES, Case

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

    def test_sized_cases(self):
        for flags, count in (("", 8), ("--sized-cases 300", 300)):
            said = self.robp(f"vectors --requests --op lca --length 256 {flags}").splitlines()
            self.assertEqual(sum(json.loads(line)["id"] > 200000 for line in said), count)

    def test_the_examples(self):
        found = self.check("", sys.executable, EXACT)
        self.assertEqual(sum(entry["passed"] > 40 for entry in found.values()), 7)
        floating = (sys.executable, EXAMPLES / "floating.py")
        self.assertEqual(self.check("", *floating, code=1)["approx"]["mistakes"], ["rounding"])
        close = self.check("--tolerance 1e-9", *floating)["approx"]
        self.assertNotEqual(close["worst_distance"], "0")

    def test_a_planted_mistake_is_caught_named_shrunk_and_replayed(self):
        self.plant(["swapped-factors"])

    def slow_every_planted_mistake_is_caught_named_shrunk_and_replayed(self):
        self.plant(PLANTED)

    def plant(self, names):
        for name in names:
            right, wrong = PLANTED[name]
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

    def slow_a_pass_says_how_far_it_reaches(self):
        whole = self.check("--op approx", sys.executable, EXACT)["approx"]
        self.assertEqual((whole["ranges"]["level"], whole["uncaught"]), ([0, 9], []))
        lazy = self.write("lazy.py", EXACT.read_text().replace(
            'case "approx":', 'case "approx" if ask["level"] == 0:'))
        said = " ".join(self.robp("crosscheck --op approx --", sys.executable, lazy).split())
        self.assertRegex(said, "level 0 only.*passed too: dropped-correction.*unsupported\\)")
        loose = self.check("--op walk --tolerance 1e9", sys.executable, EXACT)["walk"]
        self.assertEqual(loose["uncaught"], ["swapped-factors", "transposed"])
        self.check("--op lca --op expansion", sys.executable, EXACT, code=3)
        self.assertEqual((whole["ranges"]["length"], whole["ranges"]["width"]), ([2, 256], [1, 17]))

    def test_untested_operations_are_named_and_strict_allows_none(self):
        line = "crosscheck --cases 2"
        verdict = self.robp(line, "--", sys.executable, EXACT).splitlines()[-1]
        self.assertRegex(verdict, "holds .*untested: weight_decision, expansion$")
        self.robp(line + " --strict --", sys.executable, EXACT, code=3)
        self.robp(line + " --strict --op lca --", sys.executable, EXACT)

    def slow_the_cases_reach_the_sizes_asked_for(self):
        ranges = self.check("--op approx --cases 1 --length 512 --width 2 --level 1",
                            sys.executable, EXACT)["approx"]["ranges"]
        self.assertEqual(ranges["length"][1], 512)
        lines = self.robp("vectors --requests --cases 10 --width 19 --level 11 --length 5 --padded")
        sized = [ask for ask in map(json.loads, lines.splitlines()) if ask["id"] > 200000]
        self.assertEqual({(len(ask["program"]["layers"]), ask["program"]["width"])
                          for ask in sized if "program" in ask}, {(5, 19)})
        self.assertEqual({ask["level"] for ask in sized if ask["op"] == "approx"}, {11})
        self.check("--cases 10 --padded", sys.executable, EXACT)
        self.refused("--padded", "vectors --length 100")

    def slow_the_probes_catch_subtle_faults(self):
        for op, right, wrong in (
                ("sv_decision", "(pivot == 0 and any(top))", "False"),
                ("sv_decision", "pivot < 0 or", "pivot < -1e-18 or"),
                ("sv_decision", "(pivot == 0 and any(top))", "pivot == 0"),
                ("generator", "0 if index else sign", "sign"),
                ("generator", "inner_bits, seed)", "inner_bits, seed % 2**32)"),
                ("generator", "inner_bits, seed)", "inner_bits, seed % 2**64)"),
                ("generator", "1, s)[:n]", "1, s % 2**32)[:n]"),
                ("walk", "in zip(row, col)", "in zip(row[:7], col)"),
                ("approx", '(b["from"], b["to"]):', '(b["from"] % 32, b["to"] % 64):'),
                ("walk", 'walk(ask["program"], ask["from"], ask["to"])}',
                 '[[Fraction(float(x)) for x in row] for row in '
                 'walk(ask["program"], ask["from"], ask["to"])]}'),
                ("approx", "k == 0 and", "(k == 0 or base.get((start, end)) == "
                 'walk(ask["program"], start, end)) and'),
                ("generator", "1, s)[:n]", "1, s % 2**64)[:n]"),
                ("lca", "range(start + 1, end)", "range(start + 1, min(end, start + 2**16))"),
                ("lca", "m & -m", "m & -m & 0xffff")):
            with self.subTest(wrong):
                self.assertIn(right, EXACT.read_text())
                planted = self.write("planted.py", EXACT.read_text().replace(right, wrong))
                self.check(f"--op {op}", sys.executable, planted, code=1)

    def test_a_cache_that_ignores_any_one_field_is_caught(self):
        for seed in (1, 6):
            cases = json.loads(self.robp(f"vectors --seed {seed}"))["cases"]
            fields, varied = set(), set()
            for before, after in zip(cases, cases[1:]):
                old, new = before["request"], after["request"]
                keys = set(new) - {"id", "op"}
                fields |= {(new["op"], key) for key in keys}
                changed = [key for key in keys if old.get(key) != new[key]]
                answers = [c["expected"].get("holds", c["expected"]) for c in (before, after)]
                if old["op"] == new["op"] and len(changed) == 1 and answers[0] != answers[1]:
                    varied.add((new["op"], changed[0]))
            # The length of `inner` repeats the generator's `log_length`.
            self.assertEqual(fields - varied, {("generator", "log_length")})

    def test_a_replay_repeats_the_requests_that_a_stale_answer_needs(self):
        planted = self.write("planted.py", "seen = {}\n" + EXACT.read_text().replace(
            "**answer(request)",
            '**seen.setdefault(str({**request, "id": 0, "base": 0}), answer(request))'))
        found = self.check("--op approx --seed 6", sys.executable, planted, code=1)["approx"]
        self.assertTrue(found["repeats"] and found["earlier_requests"] > 0)
        self.assertIn("a cache may be stale", self.call("sh", "-c", found["replay"], code=1))

    def test_a_mismatch_that_does_not_repeat_says_so(self):
        planted = self.write("planted.py", "import os\n" + EXACT.read_text().replace(
            "**answer(request)", '**({"value": 0} if request["id"] == 3009 and not '
            'os.path.exists("once") and open("once", "w") else answer(request))'))
        said = self.robp("crosscheck --op lca --", sys.executable, planted, code=1)
        self.assertIn("the replay may not show it", said)

    def test_a_crash_in_the_new_process_is_not_a_repeat(self):
        planted = self.write("planted.py", 'open("once", "x")\n' + EXACT.read_text().replace(
            "m & -m", "m"))
        self.assertFalse(self.check("--op lca", sys.executable, planted, code=1)["lca"]["repeats"])

    def test_some_answers_need_a_bit_for_each_layer(self):
        for op in ("walk", "weight"):
            cases = json.loads(self.robp(f"vectors --op {op}"))["cases"]
            numbers = [Fraction(x) for reply in (case["expected"] for case in cases)
                       for x in (reply["matrix"][0] if op == "walk" else [reply["value"]])]
            self.assertTrue(any(x.denominator % 2**200 == 0 for x in numbers), op)

    def test_some_cases_repeat_a_layer_and_some_have_many_parts(self):
        asks = [json.loads(line) for line in self.robp("vectors --requests").splitlines()]
        runs = {ask["to"] - ask["from"] for ask in asks if ask["op"] == "walk"
                and len(set(map(str, ask["program"]["layers"]))) == 1}
        self.assertLessEqual({5, 6, 11}, runs)
        for op in ("weight_decision", "sv_decision"):
            cases = json.loads(self.robp(f"vectors --op {op}"))["cases"][40 + 96:][:14]
            self.assertEqual([case["expected"]["holds"] for case in cases],
                             12 * [False] + 2 * [True])
        mixing = [ask for ask in asks if ask["op"] == "walk" and ask["from"] == 0
                  and ask["program"]["layers"][:2] == 2 * [2 * [[0, 1], [2, 3]]]]
        self.assertEqual(len(mixing), 3)
        self.assertTrue(any(ask["op"] == "expansion" and ask["from"] > 2**16 for ask in asks))

    def test_a_weight_witness_in_rounded_decimals_is_refused(self):
        cases = json.loads(self.robp("vectors --op weight_decision"))["cases"]
        last_probes = slice(40 + 96 + 14, 40 + 96 + 14 + 6)
        for digits, code in ((6, 1), (30, 0)):
            answers = [{**case["expected"], "id": case["request"]["id"]} for case in cases]
            for answer in answers[last_probes]:
                y = [Fraction(x) for x in answer["y"]]
                answer["y"] = [str(round((x - min(y)) / (max(y) - min(y)), digits)) for x in y]
            path = self.write("answers.jsonl", "".join(json.dumps(a) + "\n" for a in answers))
            self.robp("vectors --op weight_decision --grade", path, code=code)

    def test_an_exact_but_wrong_answer_is_not_called_rounding(self):
        planted = self.write("planted.py", EXACT.read_text().replace(
            '{"value": weight(ask)}', '{"value": weight(ask) + Fraction(1, 2**60)}'))
        found = self.check("--op weight", sys.executable, planted, code=1)
        self.assertEqual(found["weight"]["mistakes"], [])

    def test_a_wrong_expected_value_is_reported(self):
        case = {"request": {"id": 1, "op": "lca", "from": 1, "to": 4}, "expected": {"value": 3}}
        self.write("v.json", {"format": "robp-vectors/1", "count": 1, "cases": [case]})
        self.refused("cases[0].expected", "crosscheck --vectors v.json --", sys.executable, EXACT)

    def test_released_cases_and_their_answers_stand(self):
        stored = json.loads((DATA / "version-1/vectors.json").read_text())["cases"]
        today = {ask["id"]: ask for ask in map(json.loads,
                                               self.robp("vectors --requests").splitlines())}
        self.assertEqual([today[case["id"]] for case in stored], [c["request"] for c in stored])
        said = self.robp(f"vectors --cases {len(stored) // 9} --grade",
                         DATA / "version-1/answers.jsonl")
        self.assertIn("answers none of the", said)

    def slow_a_mistake_at_high_levels_only(self):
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
        self.assertIn("(95 passed)", self.robp("vectors --op lca --cases 41 --grade", answers))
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
