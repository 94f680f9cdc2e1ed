//! What a token makes for its own user ends with it, so that revoking a leaked token shuts its holder out.
//!
//! What an admin makes for other users stays: it is theirs, and the log of changes to access names it.

use ramie_domain::access::CredentialKind;
use ramie_domain::{Actor, Result};
use ramie_store::Member;
use uuid::Uuid;

use super::actors::lock_users;
use super::authenticate::not_valid;
use crate::Transaction;

/// The token that a new token or password of `user` is to end with. It fails if the actor's own token or session has
/// ended since their request was let in, since what they made then would outlive it.
pub(super) async fn token_behind(transaction: &mut Transaction, actor: &Actor, user: Uuid) -> Result<Option<Uuid>> {
    lock_users(transaction).await?;
    let (session, Some(credential)) = (transaction.session(), actor.credential) else { return Ok(None) };
    let token = match credential.kind {
        CredentialKind::Setting => None,
        CredentialKind::Token => {
            Some(session.credentials().token_by_id(credential.id).await?.ok_or_else(not_valid)?.id)
        }
        CredentialKind::Session => {
            let holder = session.credentials().session_by_id(credential.id).await?.ok_or_else(not_valid)?.user_id;
            let member = session.people().member(holder).await?;
            member.and_then(|member| member.password_set_with).filter(|_| !actor.is_admin())
        }
    };
    Ok(token.filter(|_| user == actor.user.id))
}

/// What a revocation has ended.
pub(super) struct Ended {
    /// The revoked ones first.
    pub(super) tokens: Vec<Uuid>,
    pub(super) password: bool,
}

/// Revokes tokens of a user's, and all that was made with them.
pub(super) async fn end_with(
    transaction: &mut Transaction,
    actor: &Actor,
    user: Uuid,
    mut tokens: Vec<Uuid>,
) -> Result<Ended> {
    let session = transaction.session();
    let (all, mut next) = (session.credentials().tokens_of(user).await?, 0);
    while let Some(&maker) = tokens.get(next) {
        tokens.extend(all.iter().filter(|made| made.made_with == Some(maker)).map(|made| made.id));
        next += 1;
    }
    session.credentials().delete_tokens(&tokens).await?;

    let is_affected = |member: &Member| member.password_set_with.is_some_and(|id| tokens.contains(&id));
    let Some(member) = session.people().member(user).await?.filter(is_affected) else {
        return Ok(Ended { tokens, password: false });
    };
    // An admin who sets a password with their first token, signs in and revokes the token must not be locked out.
    let is_signed_in = actor.credential.is_some_and(|credential| credential.kind == CredentialKind::Session);
    let is_kept = actor.is_admin() && actor.user.id == user && is_signed_in;
    let password_hash = member.password_hash.clone().filter(|_| is_kept);
    session.people().save_member(Member { password_hash, password_set_with: None, ..member }).await?;
    if !is_kept {
        session.credentials().delete_sessions_of(user).await?;
    }
    Ok(Ended { tokens, password: !is_kept })
}
