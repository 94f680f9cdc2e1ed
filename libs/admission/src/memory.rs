//! Counts a work's memory before it is allocated. Outside any work, nothing is counted.

use std::time::{Duration, Instant};

use ramie_domain::{Error, Result, code, limits};

use crate::budget::{BODIES, LARGE, MEMORY};
use crate::resource::overloaded;
use crate::work::Holding;
use crate::{Client, Place, Work};

/// What a work may take without asking: about what its connection takes anyway.
const FREE_BYTES: usize = 64 << 10;
/// How long a user may keep the large place from others.
const LONGEST_STAY: Duration = Duration::from_secs(10);
const BETWEEN_LOOKS: Duration = Duration::from_millis(250);

/// Waits until the work has room for a step that takes this much, and frees it before the next step.
pub async fn need(bytes: usize) -> Result<()> {
    grow(|holding| holding.peak = holding.peak.max(bytes)).await
}

/// As [`need`], for memory that stays in use while the work's other steps run.
pub async fn keep(bytes: usize) -> Result<()> {
    grow(|holding| holding.kept = holding.kept.saturating_add(bytes)).await
}

/// Makes room for a body of which this much has come. It never waits, since bodies that each hold a part would wait
/// for each other. If it fails, the body must be dropped.
pub fn receive(body_bytes: usize) -> Result<()> {
    const STEP_BYTES: usize = 256 << 10;
    let Some(work) = Work::current().filter(|_| body_bytes > FREE_BYTES) else { return Ok(()) };
    let places = &mut work.holding().body_places;
    while places.len() * STEP_BYTES < body_bytes {
        let place = BODIES.try_take(work.client(), STEP_BYTES).ok_or_else(overloaded);
        let place = place.inspect_err(|_| places.clear())?;
        places.push(place);
    }
    Ok(())
}

/// Room that may outlast the work, as a reply does.
pub fn room_if_free(bytes: usize) -> Option<Place> {
    MEMORY.try_take(Client::current(), bytes)
}

/// Whether the work may take as much as the limits on one request allow.
pub fn is_large() -> bool {
    Work::current().is_none_or(|work| work.holding().large_place.is_some())
}

/// Says that a step must begin again with the large place.
pub fn needs_room() -> Error {
    Error::new(code::NEEDS_ROOM, "The server has no memory to spare just now. Try again shortly.")
}

/// The answer to [`needs_room`]. Fails if the work has that place already.
pub async fn take_large_place() -> Result<()> {
    let Some(work) = Work::current().filter(|_| !is_large()) else {
        let limit = limits::RESULT_ROW_BYTES >> 20;
        let message = format!("An entity or a page of results is larger than the limit of {limit} MiB.");
        return Err(Error::new(code::LIMIT_EXCEEDED, message).with_hint("Select less, or fewer entities at a time."));
    };
    let place = LARGE.take(work.client(), 1).await?;
    work.holding().large_place = Some((place, Instant::now()));
    Ok(())
}

/// Stops a step that may take any time, if its work keeps the large place from others for too long.
pub async fn unless_overstaying<T>(step: impl Future<Output = Result<T>>) -> Result<T> {
    let work = Work::current_or_new();
    tokio::select! {
        biased;
        error = work.overstayed() => Err(error),
        outcome = step => outcome,
    }
}

/// Refuses a client's work that has loaded too many bytes of entities, and otherwise finds room for working on them.
pub async fn check_loaded(bytes: usize) -> Result<()> {
    if Client::current() != Client::Server {
        limits::check_held(bytes)?;
    }
    need(bytes.saturating_mul(limits::COPIES_OF_HELD)).await
}

async fn grow(add: impl FnOnce(&mut Holding)) -> Result<()> {
    let Some(work) = Work::current() else { return Ok(()) };
    add(&mut work.holding());
    match work.try_cover() {
        Ok(()) => Ok(()),
        Err(_) if work.may_not_wait() => Err(needs_room()),
        Err(lacking) => Box::pin(work.wait_for_room(lacking)).await,
    }
}

impl Work {
    /// The error is how many bytes it lacks.
    fn try_cover(&self) -> Result<(), usize> {
        let mut holding = self.holding();
        let lacking = holding.kept.saturating_add(holding.peak).saturating_sub(FREE_BYTES + holding.granted);
        if lacking == 0 || holding.large_place.is_some() {
            return Ok(());
        }
        // In steps, so that a work that grows bit by bit asks only now and then.
        let step = lacking.max(holding.granted / 8).max(FREE_BYTES);
        let place = (step <= MEMORY.share()).then(|| MEMORY.try_take(self.client(), step)).flatten().ok_or(lacking)?;
        holding.places.push(place);
        holding.granted += step;
        Ok(())
    }

    async fn wait_for_room(&self, lacking: usize) -> Result<()> {
        let may_fit = self.holding().granted.saturating_add(lacking) <= MEMORY.share();
        tokio::select! {
            biased;
            Ok(place) = MEMORY.take(self.client(), lacking), if may_fit => {
                let mut holding = self.holding();
                holding.places.push(place);
                holding.granted += lacking;
                Ok(())
            }
            outcome = take_large_place() => outcome,
        }
    }

    /// Completes when a user's work has had the large place for too long, and another client waits for it.
    async fn overstayed(&self) -> Error {
        let is_late = || self.holding().large_place.as_ref().is_some_and(|(_, since)| since.elapsed() > LONGEST_STAY);
        while !(self.client().must_give_way() && is_late() && LARGE.is_wanted_by_other_than(self.client())) {
            tokio::time::sleep(BETWEEN_LOOKS).await;
        }
        let message = format!(
            "The request took much memory for longer than the limit of {} s, while others needed it.",
            LONGEST_STAY.as_secs()
        );
        Error::new(code::LIMIT_EXCEEDED, message).with_hint("Ask for less at a time.")
    }
}
