"""Takes evidence in which any observation may be flipped.
Gives the rate of that, and the evidence without the observations that are likely wrong.
"""
