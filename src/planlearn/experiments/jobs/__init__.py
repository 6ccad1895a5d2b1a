"""Takes a `Config`.
Gives its batches, the graph and each job's inputs, and what every job needs: limits, logs, records.
"""
