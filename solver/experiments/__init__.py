"""Many runs at once: planning, running, storing and judging an experiment."""
