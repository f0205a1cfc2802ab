def pytest_make_parametrize_id(val, argname):
    """Archives hold the time of day, and parallel workers must agree on the tests' names."""
    return argname if isinstance(val, bytes) else None
