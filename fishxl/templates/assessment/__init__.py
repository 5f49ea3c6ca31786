"""What the assessments by age and by length share: the chain from the fits to the advice, and its sheets."""
