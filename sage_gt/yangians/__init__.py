"""The formulas of Yangians, twisted Yangians and multiplicity spaces."""
