"""The first page, and the site on a phone's home screen."""
