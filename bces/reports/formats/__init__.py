"""From a document or a record to the text of each format."""
