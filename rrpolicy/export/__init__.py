"""What leaves the app: study files, rule files, assignment lists, SQL and the brief."""
