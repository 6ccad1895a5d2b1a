"""Takes a state and a conjunction of conditions with variables.
Gives the objects for which they hold. `store.py` indexes the state, and `query.py` matches.
"""
