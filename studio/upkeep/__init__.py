"""Backing up, restoring, verifying and packing the studio's data. See docs/backup.md."""
