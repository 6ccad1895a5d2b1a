"""Takes Evidence, a Vocabulary, a Prior and a Budget.
Gives a Hypothesis: effects, then preconditions, then costs.
"""
