"""Runs the built programs as a user would, each test in a folder of its own."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("ROBP_BIN", ROOT / "build/bin"))
DATA = ROOT / "tests/data"
EXAMPLES = ROOT / "examples"
WITH_COQ = not json.loads((BIN / "../coq/manifest.json").read_text())["absent"]
unittest.defaultTestLoader.testMethodPrefix = os.environ.get("ROBP_TEST_METHODS", "test_")


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.dir = Path(folder.name)
        self.env = {**os.environ, "PATH": f"{BIN}:/usr/bin:{os.environ['PATH']}"}

    def call(self, *words, code=0, stdin=""):
        done = subprocess.run([str(word) for word in words], cwd=self.dir, env=self.env,
                              input=stdin, capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, code, f"{words}\n{done.stdout[-2000:]}{done.stderr}")
        return done.stdout + done.stderr if code == 2 else done.stdout

    def robp(self, line, *words, **options):
        return self.call(BIN / "robp", *line.split(), *words, **options)

    def data(self, line, *words, **options):
        return json.loads(self.robp(line.replace(" ", " --json ", 1) if " " in line
                                    else line + " --json", *words, **options))

    def shards(self, line, count, code=0):
        return [self.write(f"s{i}.json", self.robp(f"{line} --json --shard {i}/{count}", code=code))
                for i in range(count)]

    def refused(self, message, line, *words):
        self.assertIn(message, self.robp(line, *words, code=2))

    def write(self, name, content):
        path = self.dir / name
        path.write_text(content if isinstance(content, str) else json.dumps(content))
        return path

    def script(self, name, body):
        path = self.write(name, "#!/bin/sh\n" + body + "\n")
        path.chmod(0o755)
        return path

    def check_certificates(self, paths):
        self.assertTrue(paths)
        self.assertEqual(self.call(BIN / "robp-check", *paths).count("VERIFIED "), len(paths))

    def validate(self, name, document):
        schemas = {p.name: json.loads(p.read_text()) for p in (ROOT / "schemas").iterdir()}
        schema = schemas[f"{name}.schema.json"]
        jsonschema.Draft202012Validator.check_schema(schema)
        resolver = jsonschema.RefResolver("", schema, store=schemas)
        jsonschema.Draft202012Validator(schema, resolver=resolver).validate(document)
