"""Takes a Hypothesis and its Evidence.
Gives a domain with marks of certainty, notes and warnings, or the reason why there is none.
"""
