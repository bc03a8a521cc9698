"""The pages, and the browser code of the table."""
