"""Takes a signature and the atoms that the traces show.
Gives the Vocabulary: the conditions and effects that an action could have.
"""
