"""What the dashboards count. Each round is counted in the transaction that stores it."""
