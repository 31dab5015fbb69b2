"""./run python examples/plot_profile.py"""

import matplotlib.pyplot as plt  # type: ignore

import robp

program = robp.read_program("examples/multiple-of-5.dot", length=64)
base = robp.strings_base(program, robp.read_strings("examples/strings.txt"))
found = robp.profile(program, base, 6)
for name, curve in {"norm": found.norm, "SV": found.sv, "weight": found.weight}.items():
    plt.semilogy([float(error or "nan") for error in curve.errors], "o-", label=name)
plt.gca().set(xlabel="level", ylabel="error")
plt.legend()
plt.savefig("errors.png")
