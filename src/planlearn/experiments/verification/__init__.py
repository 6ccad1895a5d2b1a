"""Takes a config, and the results folder that it made here or elsewhere.
Gives each table and row that differs from the record, or from what is computed again.
"""
