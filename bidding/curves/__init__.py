"""The logistic regression behind the success curves."""
