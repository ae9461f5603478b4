# Ecosystem Harvester's configuration. Only `sources` is required; paths are relative to this file.

title: $title
# description: What the ecosystem is, in a sentence or two.

# Research registries ask who publishes a catalogue.
# publisher:
#   name: Example Consortium
#   url: https://example.org/

# The action learns the address from Pages. Set it if you publish elsewhere.
# base-url: https://example.org/ecosystem/

sources:
$sources
  # - github: other-org/tool      # one repository
  #   ref: v2.0
  # - git: https://codeberg.org/someone/tool.git
  # - list: ../repositories.txt   # the Reeco action's list

# How to read 09/05/2023: dmy or mdy. Unset, such a date gets a message.
# date-order: dmy

# List repositories that have no metadata too, from GitHub's facts and their README.
# undescribed: include

# Files to read besides the default ones.
# files: ["tools/*.json"]
