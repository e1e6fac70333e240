"""Own calculations, sweeps, sizing, and the influence of assumptions."""
