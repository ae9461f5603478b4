- id: harvester-check
  name: Check ecosystem metadata
  description: Reports what is wrong in Reeco annotations, codemeta.json and CITATION.cff.
  entry: harvester check
  language: python
  # The whole repository, because files merge with and refer to each other.
  pass_filenames: false
  files: (?i)\.(md|markdown|json|jsonld|ya?ml|cff)$
