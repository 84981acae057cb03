"""Each view turns a result into a document of blocks. Every sentence is chosen here."""
