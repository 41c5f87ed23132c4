"""Who uses the studio, and signing in."""
