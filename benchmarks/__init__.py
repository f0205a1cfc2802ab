"""Speed, memory and search-quality measurements. `python -m benchmarks` runs them."""
