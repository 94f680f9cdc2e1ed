//! Sets `cfg(has_graphiql)` if npm has installed GraphiQL's files, which no crate ships.

use std::path::Path;

const INSTALLED: &str = "graphiql/node_modules/graphiql/package.json";

fn main() {
    println!("cargo::rustc-check-cfg=cfg(has_graphiql)");
    if Path::new(INSTALLED).exists() {
        println!("cargo::rustc-cfg=has_graphiql");
        println!("cargo::rerun-if-changed={INSTALLED}");
    } else {
        // Cargo would take a missing file for a changed one, and build the crate each time.
        println!("cargo::rerun-if-changed=graphiql");
    }
}
