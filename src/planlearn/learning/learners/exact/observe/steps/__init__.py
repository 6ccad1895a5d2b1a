"""Takes traces whose steps lack a name or arguments.
Gives those traces with the steps that the states around them imply.
"""
