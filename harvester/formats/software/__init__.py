"""What CodeMeta and CITATION.cff share."""
