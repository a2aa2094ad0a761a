"""Results for readers: charts, the brief, the parts that pages share with it, and a script."""
