"""What the site says of itself: who runs it, its terms, and what search engines may list."""
