"""What the site runs on: cores, files, the database and mail, and what is reported of them."""
