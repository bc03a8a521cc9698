"""The staff dashboards. Each page is a list of panels, for the games that its filter selects."""
