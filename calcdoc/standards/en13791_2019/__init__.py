"""EN 13791:2019, in-situ compressive strength."""
