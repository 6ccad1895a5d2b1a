"""Takes an experiment on control rules: solvers, training sets and test problems.
Gives runs that train and search, and their tables.
"""
