reading:
  format: 3
  title: From the future
