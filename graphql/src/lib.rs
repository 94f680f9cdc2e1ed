//! A space's GraphQL schema, translated to plans and commands.
