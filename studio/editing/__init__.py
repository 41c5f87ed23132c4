"""Working copies: each user's uncommitted edits on a branch, and the socket that keeps them in step."""
