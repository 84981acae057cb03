reading:
  format: 2
  title: The bound of step 4 is a plain Poisson quantile of the earlier count
  supported by: Annex 3.2.5, which gives no method for the bound

parameters:
  expected accidents:
    source: Annex 3.2.5
    value: count as observed
    reading: The earlier count is taken as the true rate, with no allowance for its uncertainty.
