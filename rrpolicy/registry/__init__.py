"""A rule on a real list: matching its columns, sharing out the places, and giving the reasons."""
