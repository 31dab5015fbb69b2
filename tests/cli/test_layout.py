import json
import re

from support import BIN, ROOT, Case

# Within each of these, a folder includes only itself and the folders before it.
LAYERS = {"ref": ["arithmetic", "programs", "recursions", "solvers", "measures"],
          "generators": ["expanders", "wprg", "estimator", "bases"],
          "proofs-check": ["process", "checker", "steps", "verify", "claims", "manifest",
                           "search", "crosscheck", "errata", "reproduce"]}
PUBLIC = {"program": "programs", "base": "programs", "approximation": "recursions",
          "measures": "solvers", "profile": "measures"}


class Layout(Case):
    def test_includes_point_one_way(self):
        for top, layers in LAYERS.items():
            for rank, layer in enumerate(layers):
                paths = list((ROOT / top / layer).glob("*pp"))
                self.assertTrue(paths)
                for path in paths:
                    for folder, name in re.findall(r'#include "(\w+)/(\w+)\.hpp"',
                                                   path.read_text()):
                        used = PUBLIC.get(name) if folder == "robp" else folder
                        self.assertNotIn(used, layers[rank + 1:], f"{path.name} includes {name}")

    def test_no_library_of_the_proofs_imports_a_claim(self):
        paths = list((ROOT / "proofs-check/coq/proofs/lib").glob("*.v"))
        self.assertTrue(paths)
        for path in paths:
            self.assertNotIn("From Robp.proofs Require", path.read_text(), path.name)

    def test_no_source_may_fuse_a_multiplication_with_an_addition(self):
        units = json.loads((BIN / "../compile_commands.json").read_text())
        self.assertTrue(units)
        for unit in units:
            self.assertIn("-ffp-contract=off", unit["command"], unit["file"])
