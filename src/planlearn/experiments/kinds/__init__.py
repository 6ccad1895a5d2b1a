"""Each kind of experiment takes its checked settings, and knows nothing of YAML or of jobs.
It gives its runs and its tables; `kind.py` says what is asked of it.
"""
