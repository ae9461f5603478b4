name: Ecosystem Harvester check
description: Check a repository's metadata files, and annotate the lines to fix.

inputs:
  path:
    description: The file or folder to check.
    default: .
  catalogue:
    description: A downloaded catalogue.json, or its address, to check references against.
    default: ""

runs:
  using: composite
  steps:
    - name: Set up Python
      id: python
      uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
      with:
        python-version: "3.11"
        update-environment: false

    - name: Install the harvester
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: bash "$GITHUB_ACTION_PATH/../action/install.sh"

    - name: Check the metadata
      shell: bash
      env:
        CATALOGUE: ${{ inputs.catalogue }}
        CHECKED: ${{ inputs.path }}
      run: |
        "$RUNNER_TEMP/harvester/run" check --format github \
          ${CATALOGUE:+--catalogue "$CATALOGUE"} -- "$CHECKED"
