"""Problems in the syntax, terms and values of a file, whatever its format."""
