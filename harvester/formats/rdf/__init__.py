"""The whole catalogue as RDF."""
