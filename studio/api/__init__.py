"""What every route of the API shares: JSON, one error shape and the OpenAPI schema."""
