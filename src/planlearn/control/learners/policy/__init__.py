"""Takes small problems, and solves their goals one at a time.
Gives a policy: the rules that explain those plans, ordered and pruned by trying them out.
"""
