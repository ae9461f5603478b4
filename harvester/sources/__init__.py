"""Where repositories come from. Nothing else in the package touches the network."""
