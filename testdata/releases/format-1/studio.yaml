layers:
  trees: Foundation
  market: Feature
