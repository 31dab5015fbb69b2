import re

from support import ROOT, Case

LAYERS = ["arithmetic", "programs", "recursions", "measures"]
PUBLIC = {"program": "programs", "base": "programs", "approximation": "recursions",
          "measures": "measures"}


class Layout(Case):
    def test_includes_point_one_way_within_ref(self):
        for rank, layer in enumerate(LAYERS):
            paths = list((ROOT / "ref" / layer).iterdir())
            self.assertTrue(paths)
            for path in paths:
                for folder, name in re.findall(r'#include "(\w+)/(\w+)\.hpp"', path.read_text()):
                    used = PUBLIC.get(name, "arithmetic") if folder == "robp" else folder
                    self.assertLessEqual(LAYERS.index(used), rank, f"{path.name} includes {name}")
