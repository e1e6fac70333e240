"""From the model to load cases: solids, liquid, earth, temperature and shrinkage."""
