"""From a document of steps to a file: composition, templates and output formats."""
