"""The local search: parameters, engines, results and replay."""
