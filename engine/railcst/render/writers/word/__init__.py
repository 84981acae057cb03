"""Word files, written with python-docx. Nothing here is loaded until one is asked for."""
