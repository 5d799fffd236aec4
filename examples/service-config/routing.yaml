features: [search, export]

upstreams:
  - https://one.example.com
  - https://two.example.com

# Requests a minute, by plan.
rateLimits:
  free: 60
  team: 600
