import json
import re
import shutil

from support import WITH_COQ, Case

STRENGTHS = ["refuted", "assumed", "instance", "exhaustive", "symbolic", "steps", "proved"]


class Reproduce(Case):
    def read(self, name):
        return (self.dir / name).read_text()

    def test_a_repeatable_self_contained_report(self):
        self.robp("reproduce --quick --out a")
        results = json.loads(self.read("a/results.json"))
        self.validate("results", results)
        self.validate("timings", json.loads(self.read("a/timings.json")))
        self.check_certificates(list(self.dir.glob("a/certificates/*")))
        page = self.read("a/index.html")
        self.assertEqual(page.count("<svg"), 13)
        for target in re.findall(r'(?:href|src)=["\']([^"\']*)', page):
            local = target.startswith(("#", "data:")) or (self.dir / "a" / target).is_file()
            self.assertTrue(local, target)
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
        self.assertEqual(claims["estimate"]["standing"], "assumed")

        (self.dir / "z3").symlink_to(shutil.which("z3"))
        self.env["PATH"] = str(self.dir)
        self.robp("reproduce --quick --out b --jobs 3")
        self.assertEqual(self.read("a/results.json"), self.read("b/results.json"))
        self.assertIn("gnuplot was not found", self.read("b/index.html"))
        self.assertIn("<table>", self.read("b/index.html"))

    def test_a_mutant_shows_at_the_top_and_taints_what_rests_on_it(self):
        results = self.data("reproduce --quick --out a --mutant error-identity:sign", code=1)
        standing = {claim["id"]: claim["standing"] for claim in results["claims"]}
        self.assertEqual(standing["sv-main"], "refuted")
        self.assertEqual(standing["error-sum"], "proved" if WITH_COQ else "steps")
        self.assertIn("<b>refuted</b>", self.read("a/index.html").split("<dl>")[0])
