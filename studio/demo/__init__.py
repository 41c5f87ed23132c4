"""The project that `nitka serve --demo` adds."""
