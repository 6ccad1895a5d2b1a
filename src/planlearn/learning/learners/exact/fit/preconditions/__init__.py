"""Takes the chosen effects and the states that follow from them.
Gives the preconditions that always held and that say something.
"""
