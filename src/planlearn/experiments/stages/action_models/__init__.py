"""Takes domains and their problems, through generate, plan, mask, learn and score.
Gives each run's action model and its scores.
"""
