"""An allocation problem as the solvers see it: genes, budgets and scores."""
