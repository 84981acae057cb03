"""One function for each job: a request in, an answer out. It knows no terminal and no HTTP."""
