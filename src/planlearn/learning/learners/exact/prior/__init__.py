"""Takes the table of weights, and any source domains.
Gives the Prior: what each part of a model costs or gains where the traces leave a choice.
"""
