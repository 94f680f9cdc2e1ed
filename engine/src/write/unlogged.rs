//! A transaction's changes until they are logged, which is its last write.
//!
//! Those of a large import would fill the memory, so they wait in a temporary file.

use std::io::SeekFrom;
use std::ops::Range;
use std::path::Path;

use ramie_domain::effect::{Action, Change, Effect};
use ramie_domain::schema::Schema;
use ramie_domain::{Error, Result};
use ramie_store::Session;
use tokio::fs::File;
use tokio::io::{AsyncReadExt, AsyncSeekExt, AsyncWriteExt};

use super::content::note_lost_holders;

const EFFECTS_IN_MEMORY: usize = 4096;

#[derive(Default)]
pub(super) struct Unlogged {
    entries: Vec<Entry>,
    /// Of the entries before this one, all that may go to the file have.
    first_recent: usize,
    file: Option<File>,
}

struct Entry {
    change: Change,
    /// Where its effects are, if they are in the file.
    place: Option<Range<u64>>,
}

impl Unlogged {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn push(&mut self, change: Change) {
        self.entries.push(Entry { change, place: None });
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.entries.truncate(length);
        self.first_recent = self.first_recent.min(length);
    }

    /// The effects that are in memory, oldest first. All deletions are.
    pub(super) fn effects_at_hand(&self) -> impl Iterator<Item = &Effect> {
        self.entries.iter().flat_map(|entry| &entry.change.effects)
    }

    pub(super) async fn spill_if_many(&mut self, scratch_dir: &Path) -> Result<()> {
        let recent = &mut self.entries[self.first_recent..];
        if recent.iter().map(|entry| entry.change.effects.len()).sum::<usize>() < EFFECTS_IN_MEMORY {
            return Ok(());
        }
        let file = match &mut self.file {
            Some(file) => file,
            None => self.file.insert(tempfile::tempfile_in(scratch_dir).map_err(Error::no_room)?.into()),
        };
        let (start, mut bytes) = (file.seek(SeekFrom::End(0)).await.map_err(Error::no_room)?, Vec::new());
        let deletes = |change: &Change| change.effects.iter().any(|it| matches!(it.action, Action::Delete { .. }));
        for entry in recent.iter_mut().filter(|entry| !deletes(&entry.change)) {
            let before = bytes.len() as u64;
            serde_json::to_writer(&mut bytes, &std::mem::take(&mut entry.change.effects)).map_err(Error::internal)?;
            entry.place = Some(start + before..start + bytes.len() as u64);
        }
        self.first_recent = self.entries.len();
        file.write_all(&bytes).await.map_err(Error::no_room)?;
        file.flush().await.map_err(Error::no_room)
    }

    /// Returns the sequence id of the last change, if there is one.
    pub(super) async fn log(mut self, session: &Session, schema: &Schema) -> Result<Option<i64>> {
        let (mut entries, mut last_sequence) = (self.entries.into_iter().peekable(), None);
        while entries.peek().is_some() {
            let (mut changes, mut effects) = (Vec::new(), 0);
            while let Some(Entry { mut change, place }) = entries.next_if(|_| effects < EFFECTS_IN_MEMORY) {
                if let (Some(place), Some(file)) = (place, &mut self.file) {
                    change.effects = read_effects(file, place).await?;
                }
                effects += change.effects.len();
                changes.push(change);
            }
            note_lost_holders(session, schema, &changes).await?;
            last_sequence = Some(session.append_changes(&changes).await?);
        }
        Ok(last_sequence)
    }
}

async fn read_effects(file: &mut File, place: Range<u64>) -> Result<Vec<Effect>> {
    let mut bytes = vec![0; (place.end - place.start).try_into().map_err(Error::internal)?];
    file.seek(SeekFrom::Start(place.start)).await.map_err(Error::no_room)?;
    file.read_exact(&mut bytes).await.map_err(Error::no_room)?;
    serde_json::from_slice(&bytes).map_err(Error::internal)
}
