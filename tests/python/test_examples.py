import re
import sys

from hypothesis import find, given, settings

import robp
from robp.strategies import regular_programs
from support import EXAMPLES, ROOT, Case

REPEATABLE = settings(deadline=None, database=None, derandomize=True)


class Examples(Case):
    def test_the_plot(self):
        (self.dir / "examples").symlink_to(EXAMPLES)
        self.env["MPLCONFIGDIR"] = str(self.dir)
        self.call(sys.executable, EXAMPLES / "plot_profile.py")
        self.assertEqual((self.dir / "errors.png").read_bytes()[:4], b"\x89PNG")

    def test_the_theorems(self):
        self.assertIn("sv-main holds", self.call(sys.executable, EXAMPLES / "theorems.py"))

    def test_the_manual_runs_and_names_every_function(self):
        manual = (ROOT / "docs/python.md").read_text()
        code = "".join(re.findall(r"```python\n(.*?)```", manual, re.S))
        entry, error = map(float, self.call(sys.executable, "-c", code).split()[:2])
        self.assertTrue(abs(entry - 1 / 3) < 1e-6 and 0 < error < 1e-6)
        for name in robp.__all__:
            if name.islower() and not name.startswith("_"):
                self.assertIn(f"`{name}`", manual)

    def test_the_property_passes_and_catches_a_mistake(self):
        example = EXAMPLES / "numpy_property.py"
        self.assertIn("Agrees", self.call(sys.executable, example))
        wrong = example.read_text().replace("left[i] @ right[k - i]", "right[k - i] @ left[i]")
        # Shrinking the failure would take a minute.
        wrong = "from hypothesis import Phase\n" + wrong.replace("database=None",
                                                                 "phases=[Phase.generate]")
        said = self.call("sh", "-c", '"$0" "$1" 2>&1', sys.executable, self.write("w.py", wrong),
                         code=1)
        self.assertIn("Not equal to tolerance", said)


class Strategies(Case):
    def test_programs_are_regular_and_within_the_sizes(self):
        @REPEATABLE
        @given(regular_programs(min_length=3, max_length=5, min_width=2, max_width=6))
        def check(program):
            self.assertTrue(program.is_regular)
            self.assertTrue(3 <= program.length <= 5 and 2 <= program.width <= 6)

        check()

    def test_every_layer_is_reached_and_programs_shrink(self):
        seen = set()

        @settings(REPEATABLE, max_examples=100)
        @given(regular_programs(min_width=2, max_width=2))
        def collect(program):
            seen.update(map(str, program.layers))

        collect()
        self.assertEqual(len(seen), 6)
        least = find(regular_programs(), lambda program: program.width > 1, settings=REPEATABLE)
        self.assertEqual(least, robp.Program([[[0, 0], [1, 1]]]))
