"""Reads the arguments of a peer: a program, its walk matrix, and an approximation of that."""

import json
import sys
from fractions import Fraction

Exact = list[list[Fraction]]


def read_inputs() -> tuple[list[list[list[int]]], Exact, Exact]:
    """The layers, the walk matrix, and the error."""
    documents = []
    for name in sys.argv[1:4]:
        with open(name, encoding="utf-8") as file:
            documents.append(json.load(file))
    walk, given = ([[Fraction(entry) for entry in row] for row in document["matrix"]]
                   for document in documents[1:])
    error = [[a - b for a, b in zip(*rows)] for rows in zip(given, walk)]
    return documents[0]["layers"], walk, error
