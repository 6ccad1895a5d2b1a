"""Takes evidence in which any observation may be flipped.
Gives the rate of that, and the likeliest effects, states and preconditions.
"""
