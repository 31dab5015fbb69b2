import csv
import json
import re
import shutil
from collections import Counter

from support import WITH_COQ, Case

STRENGTHS = ["refuted", "unchecked", "instance", "exhaustive", "symbolic", "steps", "proved"]


class Reproduce(Case):
    def read(self, name):
        return (self.dir / name).read_text()

    def check_theorems(self, page, claims):
        _, generator, estimator = page.split('id="standings"')[0].split('class="entry"')
        for entry, label, name in ((generator, "thm:WPRG", "wprg-theorem"),
                                   (estimator, "thm:white-box", "white-box")):
            self.assertRegex(entry, f"(?s){label}.*Whole</dt><dd><[^>]*>"
                                    f"{claims[name]['standing']}<.*Left on paper")
        self.assertIn("space-composition", estimator)
        verdicts = Counter(claim["verdict"] for claim in claims.values())
        self.assertIn(f"Of {len(claims)} claims, {verdicts['holds']} hold", page)
        self.assertNotIn("<dd>vacuous", page)

    def check_badges(self, page, claims):
        for name, claim in claims.items():
            entry = page.split(f'<div class="entry" id="{name}">')[1].split("</div>")[0]
            sized = re.findall(r'exhaustive(</span>)? <span class="size">\(n = 4, w = 2\)', entry)
            self.assertEqual(len(sized), ("exhaustive" in claim["evidence"])
                             + (claim["standing"] == "exhaustive"), name)

    def check_levels(self):
        rows = csv.DictReader(self.read("a/figures/error-by-level.csv").splitlines())
        points = Counter(row["panel"] for row in rows if row["series"] == "true error")
        self.assertEqual(len(points), 4)
        self.assertGreaterEqual(min(points.values()), 5)

    def test_a_self_contained_report(self):
        self.robp("reproduce --quick --out a")
        results = json.loads(self.read("a/results.json"))
        self.validate("results", results)
        self.validate("timings", json.loads(self.read("a/timings.json")))
        self.check_certificates(list(self.dir.glob("a/certificates/*")))
        page = self.read("a/index.html")
        self.assertEqual(page.count("<svg"), 15)
        for target in re.findall(r'(?:href|src)=["\']([^"\']*)', page):
            local = target.startswith(("#", "data:")) or (self.dir / "a" / target).is_file()
            self.assertTrue(local, target)
            if target.startswith("#"):
                self.assertRegex(page, f"id=.{target[1:]}")
        claims = {claim["id"]: claim for claim in results["claims"]}
        for command in claims["unit-sums"]["search_commands"]:
            self.assertRegex(self.call("sh", "-c", command), "unit-sums +holds +exhaustive")
        for claim in claims.values():
            self.assertEqual(bool(claim["search_commands"]), "exhaustive" in claim["evidence"])
        rank = {name: STRENGTHS.index(claim["standing"]) for name, claim in claims.items()}
        for name, claim in claims.items():
            if "proved" not in claim["evidence"]:
                self.assertTrue(all(rank[name] <= rank[other] for other in claim["depends_on"]))
        self.assertIn("Definition sv_main_statement", page)
        self.assertEqual(results["oracle"]["verdict"], "holds" if WITH_COQ else "skipped")
        checker = results["checker"]
        self.assertEqual(checker["name"], "robp-oracle check" if WITH_COQ else "robp-check")
        self.assertTrue(checker["verified"] == checker["files"] > 0 and checker["name"] in page)
        self.assertEqual(claims["estimate-space"]["standing"], "instance")
        self.assertEqual(claims["white-box"]["standing"], "proved" if WITH_COQ else "unchecked")
        self.check_theorems(page, claims)
        self.check_badges(page, claims)
        self.check_levels()

    def slow_the_results_repeat_without_the_drawing_tools(self):
        self.robp("reproduce --quick --out a")
        (self.dir / "z3").symlink_to(shutil.which("z3"))
        self.env["PATH"] = str(self.dir)
        first = self.read("a/results.json")
        self.robp("reproduce --quick --out a --jobs 3")
        self.assertEqual(self.read("a/results.json"), first)
        self.assertIn("gnuplot was not found", self.read("a/index.html"))
        self.assertIn("<table>", self.read("a/index.html"))

    def test_it_refuses_to_replace_a_file_of_someone_else(self):
        for name in ("index.html", "results.json"):
            path = self.write(name, "mine")
            self.refused("--force", "reproduce --quick --out .")
            self.assertEqual((list(self.dir.iterdir()), path.read_text()), ([path], "mine"))
            path.unlink()

    def slow_a_mutant_shows_at_the_top_and_taints_what_rests_on_it(self):
        self.write("index.html", "mine")
        results = self.data("reproduce --quick --out . --force --mutant error-identity:sign",
                            code=1)
        standing = {claim["id"]: claim["standing"] for claim in results["claims"]}
        self.assertEqual(standing["sv-main"], "refuted")
        self.assertEqual(standing["error-sum"], "proved" if WITH_COQ else "steps")
        page = self.read("index.html")
        self.assertIn("<b>refuted</b>", page.split("<dl>")[0])
        self.check_theorems(page, {claim["id"]: claim for claim in results["claims"]})
        tainted = list(standing.values()).count("refuted") - 1
        self.assertIn(f"1 is refuted. Of those that hold, {tainted} rest on", page)
