"""A document as terminal text, HTML or Word. A writer knows blocks, and nothing of railways."""
