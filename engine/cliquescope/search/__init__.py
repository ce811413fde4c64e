"""Root tasks, threads, budgets, cancelling and progress."""
