"""How to cite an entry: the work to name, and its forms in text, BibTeX, RIS and CSL-JSON."""
