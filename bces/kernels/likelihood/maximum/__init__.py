"""Finding the highest maximum: `search` has `climb` go up from each of its `starts`."""
