"""The rules of the Grosseto case study, which are those of its period."""
