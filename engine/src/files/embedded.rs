//! A file that is attached to nothing is its uploader's, who shares it with a document's readers by putting its address
//! in the document. The same address from anyone else's hand shares nothing, so a secret is still no key.

use std::collections::{HashMap, HashSet};

use ramie_domain::Result;
use ramie_domain::access::Permission;
use ramie_domain::document::Secret;
use ramie_domain::schema::names;
use uuid::Uuid;

use super::StoredFile;
use crate::Checker;
use crate::documents::{holders, reachable};

/// The ids of those files that the user sees through a document.
pub(super) async fn seen_in_documents(checker: Checker<'_>, files: &[&StoredFile]) -> Result<HashSet<Uuid>> {
    let Checker { session, user_schema, .. } = checker;
    let by_secret: HashMap<Uuid, &StoredFile> = files.iter().map(|file| (file.secret, *file)).collect();
    let mut shared = Vec::new();
    for embedding in session.files().embeddings(&Vec::from_iter(by_secret.keys().copied())).await? {
        let file = by_secret.get(&embedding.file).filter(|file| file.uploader == Some(embedding.author_id));
        shared.extend(Secret::new(&embedding.document).zip(file.map(|file| file.id)));
    }
    if shared.is_empty() {
        return Ok(HashSet::new());
    }

    let documents = Vec::from_iter(shared.iter().map(|(document, _)| document.clone()));
    let holders = holders(session, user_schema, &documents).await?;
    let readable = reachable(checker, Permission::See, &documents, &holders).await?;
    let ids = shared.iter().filter(|(document, _)| readable.contains_key(document)).map(|(_, file)| *file).collect();
    let files = user_schema.type_named(names::FILE)?.key;
    Ok(HashSet::from_iter(session.entities().unlinked_among(user_schema, files, ids).await?))
}
