"""Every sentence, in a folder for each language, and how numbers are written in them."""
