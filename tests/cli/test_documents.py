import re
import subprocess
from xml.etree import ElementTree

from support import BIN, EXAMPLES, ROOT, WITH_COQ, Case

# These would start this suite again, or only repeat it at a larger size.
TOO_LONG = ("./run test", "./run bench", "robp reproduce --out", "./run prove --recheck")


class Documents(Case):
    def setUp(self):
        super().setUp()
        (self.dir / "examples").symlink_to(EXAMPLES)
        (self.dir / "build").mkdir()
        (self.dir / "build/bin").symlink_to(BIN)
        self.script("run", 'exec robp "$@"')

    def run_line(self, line):
        code = 1 if "--mutant" in line else 0
        return "" if line.startswith(TOO_LONG) else self.call("bash", "-c", line, code=code)

    def slow_the_readme_commands_run_and_print_what_it_shows(self):
        readme = (ROOT / "README.md").read_text()
        blocks = re.findall(r"```sh\n(.*?)```", readme, re.S)
        output = "".join(self.run_line(line) for block in blocks for line in block.splitlines())
        self.assertLessEqual(len(output.split("Scope:")[1].split("Verdict:")[0].splitlines()), 12)
        self.assertIn("<svg", (self.dir / "errors.svg").read_text())
        for block in re.findall(r"```text\n(.*?)```", readme, re.S):
            for line in block.splitlines() if WITH_COQ else []:
                self.assertIn(line.strip("…"), output)

    def test_the_readme_shows_the_picture_that_its_command_makes(self):
        self.run_line(re.search(r"\./run .*levels\.svg", (ROOT / "README.md").read_text())[0])
        made, shown = ({text.strip() for text in ElementTree.parse(path).getroot().itertext()
                        if "gnuplot" not in text.lower()}
                       for path in (self.dir / "levels.svg", ROOT / "docs/levels.svg"))
        self.assertEqual(made, shown)

    def slow_the_examples_in_the_help_run(self):
        manual = self.robp("manual").replace("\\-", "-")
        lines = re.findall(r"^\\&\$ (.*)", manual, re.M)
        self.assertGreater(len(lines), 25)
        self.robp("search --exhaustive --length 4 --width 2 --shard 1/2 --checkpoint shard-1.json")
        for line in lines:
            if "--length 64 --level 3" not in line:
                self.run_line(line)

    def test_the_manual_page_and_the_completion(self):
        self.assertIn(".TH ROBP", self.robp("manual").upper())
        self.write("robp.bash", self.robp("completion"))
        completed = self.call("bash", "-c", "source robp.bash; COMP_WORDS=(robp verify --cl); "
                              "COMP_CWORD=2; _robp robp --cl; echo $COMPREPLY")
        self.assertEqual(completed, "--claim\n")

    def test_links_and_the_paper_map_point_at_files(self):
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
            for target in re.findall(r"\]\((?!http)([^)#]+)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
        paper_map = (ROOT / "docs/paper-map.md").read_text()
        for claim in self.data("claims")["claims"]:
            self.assertTrue((ROOT / claim["source"]).exists())
            self.assertIn(f"`{claim['id']}`", paper_map)

    def test_the_checker_links_only_gmp(self):
        libraries = subprocess.check_output(["ldd", BIN / "robp-check"], text=True)
        self.assertIn("libgmp", libraries)
        self.assertNotRegex(libraries, "flint|z3|mpfr|tbb")
