# One YAML file can hold several entries.
- container-id: WP1
  type: WorkPackage
  name: Observations
  description: An invented work package that gathers and links the readings.
- container-id: WP2
  type: WorkPackage
  name: Forecasting
  description: An invented work package that turns readings into warnings.
- container-id: north-quay
  type: Pilot
  name: North Quay pilot
  description: An invented trial of the warnings in one harbour over one winter.
  has-part:
    - tidewatch/requirements/close-the-gates
