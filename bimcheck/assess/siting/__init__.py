"""The steps that fill in a project's site. Each returns the project, and what it has to say about it."""
