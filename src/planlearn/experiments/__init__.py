"""Takes a config, and gives tidy tables with a row for each run.
Imports run from hashes to kinds, config, jobs, stages, ending and verification.
Every job imports this package, so it imports nothing itself.
"""
