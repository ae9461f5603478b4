"""Problems met while merging files and linking entries."""
