"""Many runs at once: an experiment's plan, runner, results file and statistics."""
