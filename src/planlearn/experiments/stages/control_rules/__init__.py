"""Takes domains and their sets of problems, through train and search.
Gives each run's rules, and how the search for each test problem ended.
"""
