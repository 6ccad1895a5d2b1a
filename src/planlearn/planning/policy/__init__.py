"""Takes a problem, which it does not ground, and a policy's rules.
Gives the plan that they lead to, with search where they have no advice.
"""
