"""The paper's generator and estimator, and a check of its main lemma, on one program."""

import secrets

import robp

generator = robp.Wprg(length=2**40, width=8, eps="2^-64", plan="short")
seed = secrets.randbits(generator.seed_bits)
print(generator.seed_bits, "seed bits; weight", generator.weight(seed))
print("64 bits from the middle:", generator.bits(seed, 2**39, 64))

program = robp.make_program("slow", length=128, width=4)
estimate = robp.estimate(program, "2^-40")
assert abs(estimate.value - robp.acceptance_probability(program)) <= estimate.guaranteed_error
print("estimate", float(estimate.value))

checked = robp.verify(program, claims=["sv-main"])
assert checked.verdict == "holds", checked.witness or checked.scope
print("sv-main", checked.verdict, checked.evidence)
