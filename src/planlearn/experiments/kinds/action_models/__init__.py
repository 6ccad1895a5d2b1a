"""Takes an experiment on action models: domains, learners, masks and settings.
Gives runs that generate, plan, mask, learn and score, and their table.
"""
