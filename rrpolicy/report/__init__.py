"""A recommendation for readers: the brief, the parts that pages share with it, and a script."""
