"""Takes a run's settings, the user's files, or our own code.
Gives short hashes: the keys and seeds of runs, and what tells that a job must run again.
"""
