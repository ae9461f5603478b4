"""Problems particular to CodeMeta and CITATION.cff."""
