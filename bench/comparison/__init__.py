"""The same data and the same requests on Ramie, PostgREST and PocketBase."""
