"""Every sentence about a result, and how numbers are written in them."""
