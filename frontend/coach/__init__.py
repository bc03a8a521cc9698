"""The coach's pages: reviews and the bid adviser."""
