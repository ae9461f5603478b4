"""The work behind the commands other than `build` and `harvest`."""
