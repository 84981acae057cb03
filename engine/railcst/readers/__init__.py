"""Files in, one validated case out. There is one module for each format or publisher."""
