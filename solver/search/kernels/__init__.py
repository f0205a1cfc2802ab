"""The compiled engines: one loop (`loop`) over two ways to keep the candidates."""
