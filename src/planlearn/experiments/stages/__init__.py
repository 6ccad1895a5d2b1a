"""Each module takes the files of the stage before it and gives the next one's.
Stages are apart so that each has a code hash of its own. Those that all kinds share lie here.
"""
