"""The lines that weigh each row by its errors: WLS, and that of York."""
