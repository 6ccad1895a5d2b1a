"""Takes traces with steps that were seen in part.
Gives the model that `exact` learns once those steps are inferred from the states around them.
"""
