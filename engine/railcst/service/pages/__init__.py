"""The pages for people. They are one form, which carries the files and choices back each time."""
