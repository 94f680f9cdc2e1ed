//! The feed as server-sent events. It reads a page only once the client has taken the one before.

use std::time::{Duration, Instant};

use actix_web::http::header;
use actix_web::{HttpResponse, web};
use futures_util::{StreamExt, stream};
use ramie_admission::{Client, Place, Work, take_stream_place};
use ramie_domain::error::Class;
use ramie_domain::feed::Selection;
use ramie_domain::{Actor, Result};
use ramie_engine::{Engine, FeedPage, Reply};

use crate::error::ApiResult;
use crate::reply::pieces_of;

pub(super) const CONTENT_TYPE: &str = "text/event-stream";

const CHANGES_IN_A_PAGE: usize = 256;
/// How often an idle stream checks that its token still holds.
const TOKEN_CHECK: Duration = Duration::from_millis(400);
/// Proxies close a connection that stays silent.
const KEEP_ALIVE: Duration = Duration::from_secs(15);

pub(super) fn respond(engine: web::Data<Engine>, actor: Actor, selection: Selection, first: FeedPage) -> ApiResult {
    let follower = Follower { engine, actor, selection, page: first, _place: take_stream_place()? };
    let pages = stream::unfold(follower, async |mut follower| {
        let events = Work::new(Client::of(&follower.actor)).run(follower.next_events()).await?;
        Some((pieces_of(events.into_body().await.ok()?), follower))
    });
    Ok(HttpResponse::Ok()
        .content_type(CONTENT_TYPE)
        .insert_header((header::CACHE_CONTROL, "no-cache"))
        // Or nginx would hold events back.
        .insert_header(("X-Accel-Buffering", "no"))
        .streaming(pages.flatten()))
}

struct Follower {
    engine: web::Data<Engine>,
    actor: Actor,
    selection: Selection,
    page: FeedPage,
    _place: Place,
}

impl Follower {
    /// `None` ends the stream. A client that comes back is then told why, by a status.
    async fn next_events(&mut self) -> Option<Reply> {
        let (silent_since, mut events) = (Instant::now(), self.engine.new_reply());
        while self.page.entries.is_empty() {
            if self.engine.is_stopping() {
                return None;
            }
            if silent_since.elapsed() >= KEEP_ALIVE {
                events.push(":\n\n");
                return Some(events);
            }
            match self.read_on().await {
                Ok(()) => {}
                Err(error) if error.class() == Class::Unavailable => drop(self.engine.rest(TOKEN_CHECK).await),
                Err(_) => return None,
            }
        }
        for entry in self.page.entries.drain(..) {
            events.push(&format!("id: {}\ndata: ", entry.sequence));
            entry.write_to(&mut events).await.ok()?;
            events.push("\n\n");
        }
        Some(events)
    }

    /// Waits a little for a commit, and reads the next page if there is one.
    async fn read_on(&mut self) -> Result<()> {
        let (mut commits, since) = (self.engine.commits(), self.page.next);
        let commit = async { commits.wait_for(|last| *last > since).await.is_ok() };
        let has_more = !self.page.is_last || tokio::time::timeout(TOKEN_CHECK, commit).await.is_ok();
        self.actor = self.engine.reauthenticate(&self.actor).await?;
        if has_more {
            let read = self.engine.read_feed(&self.actor, &self.selection, since, CHANGES_IN_A_PAGE);
            // A work of its own, so that what it took is given back while the stream waits.
            let page = Work::new(Client::of(&self.actor)).run(read).await?;
            // The database may have gone back meanwhile.
            self.engine.check_since(since).await?;
            self.page = page;
        }
        Ok(())
    }
}
