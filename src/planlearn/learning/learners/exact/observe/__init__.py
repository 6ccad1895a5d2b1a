"""Takes traces.
Gives the Evidence: with noise estimated and set aside, steps filled in and silence weighed.
"""
