"""Takes the predicates that STRIPS effects do not explain.
Gives conditional and quantified effects on them, induced from their changes.
"""
