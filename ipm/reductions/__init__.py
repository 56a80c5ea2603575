"""Each reduction maps a network forward and a solution back."""
