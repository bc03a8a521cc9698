"""What people do with one another away from a table, and what keeps that safe."""
