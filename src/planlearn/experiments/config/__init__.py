"""Takes YAML files and `--config` values. Only this folder sees them as plain mappings.
Gives a checked, immutable `Config`, or the file, line and cause of a mistake.
"""
