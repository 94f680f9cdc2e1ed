//! Holds each of a user's queries to an allowance of memory, inside SQLite.
//!
//! SQLite's own limit is one for the whole process, so it would fail whoever asks next. Each connection runs on one
//! thread, so this wraps SQLite's allocator, counts by thread, and refuses only the query that is past its allowance.

use std::cell::RefCell;
use std::ffi::{c_int, c_uint, c_void};
use std::mem::MaybeUninit;
use std::ptr::null_mut;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use rusqlite::ffi;

/// A query's text bounds how many smaller blocks it takes.
const COUNTED_BYTES: c_int = 1 << 10;
/// Rows wait in the driver until they are read. Large ones come more slowly once all large blocks take this much.
const LARGE_BLOCK_BYTES: isize = 64 << 10;
const MOST_IN_LARGE_BLOCKS: isize = 256 << 20;
const PAUSE: Duration = Duration::from_millis(2);
const MOST_PAUSES: usize = 500;

static ALLOCATOR: OnceLock<Allocator> = OnceLock::new();
static IN_LARGE_BLOCKS: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static METER: RefCell<Option<Arc<Meter>>> = const { RefCell::new(None) };
}

/// SQLite's own.
struct Allocator {
    malloc: unsafe extern "C" fn(c_int) -> *mut c_void,
    free: unsafe extern "C" fn(*mut c_void),
    realloc: unsafe extern "C" fn(*mut c_void, c_int) -> *mut c_void,
    size: unsafe extern "C" fn(*mut c_void) -> c_int,
}

/// One connection's bytes.
pub(super) struct Meter {
    allowance: AtomicIsize,
    /// Since the query began, or gave its last row.
    used: AtomicIsize,
}

/// The meter has no limit again once this is dropped.
pub(super) struct Allowance<'a>(&'a Meter);

impl Meter {
    pub(super) fn new() -> Arc<Self> {
        Arc::new(Self { allowance: isize::MAX.into(), used: 0.into() })
    }

    pub(super) fn attach_to_this_thread(self: &Arc<Self>) {
        METER.set(Some(self.clone()));
    }

    pub(super) fn allow(&self, bytes: usize) -> Allowance<'_> {
        self.used.store(0, Relaxed);
        self.allowance.store(bytes.try_into().unwrap_or(isize::MAX), Relaxed);
        Allowance(self)
    }
}

impl Drop for Allowance<'_> {
    fn drop(&mut self) {
        self.0.allowance.store(isize::MAX, Relaxed);
    }
}

/// Puts the meter before SQLite's allocator.
///
/// # Safety
/// SQLite must not be in use by another thread.
pub(super) unsafe fn install() {
    let mut methods = MaybeUninit::<ffi::sqlite3_mem_methods>::zeroed();
    // SAFETY: both options take a pointer to this struct, for which all zeros are valid. Once SQLite has been used, it
    // refuses them and changes nothing.
    unsafe {
        ffi::sqlite3_config(ffi::SQLITE_CONFIG_GETMALLOC, methods.as_mut_ptr());
        let own = methods.assume_init();
        let (Some(malloc), Some(free), Some(realloc), Some(size)) = (own.xMalloc, own.xFree, own.xRealloc, own.xSize)
        else {
            return;
        };
        ALLOCATOR.get_or_init(|| Allocator { malloc, free, realloc, size });
        let metered = ffi::sqlite3_mem_methods {
            xMalloc: Some(metered_malloc),
            xFree: Some(metered_free),
            xRealloc: Some(metered_realloc),
            ..own
        };
        ffi::sqlite3_config(ffi::SQLITE_CONFIG_MALLOC, &raw const metered);
    }
}

/// Gives each row of a result the whole allowance, since another thread frees the rows before it.
pub(super) fn count_by_row(connection: &rusqlite::Connection) {
    // SAFETY: the handle is open, and the callback uses none of its arguments.
    unsafe { ffi::sqlite3_trace_v2(connection.handle(), ffi::SQLITE_TRACE_ROW, Some(on_row), null_mut()) };
}

extern "C" fn on_row(_: c_uint, _: *mut c_void, _: *mut c_void, _: *mut c_void) -> c_int {
    if with_meter(|meter| meter.used.swap(0, Relaxed) >= LARGE_BLOCK_BYTES) {
        let pauses = (0..MOST_PAUSES).take_while(|_| IN_LARGE_BLOCKS.load(Relaxed) > MOST_IN_LARGE_BLOCKS);
        pauses.for_each(|_| std::thread::sleep(PAUSE));
    }
    0
}

fn with_meter(look: impl FnOnce(&Meter) -> bool) -> bool {
    METER.try_with(|meter| meter.try_borrow().is_ok_and(|meter| meter.as_deref().is_some_and(look))).unwrap_or(false)
}

/// Only what was taken before counts. So the driver's copy of a row, which comes first, is never refused.
fn is_refused(bytes: c_int) -> bool {
    bytes >= COUNTED_BYTES && with_meter(|meter| meter.used.load(Relaxed) > meter.allowance.load(Relaxed))
}

/// `sign` is 1 for a block that was taken, and -1 for one that is given back.
fn count(bytes: c_int, sign: isize) {
    if bytes >= COUNTED_BYTES {
        let bytes = bytes as isize;
        with_meter(|meter| meter.used.fetch_add(sign * bytes, Relaxed) > 0);
        if bytes >= LARGE_BLOCK_BYTES {
            IN_LARGE_BLOCKS.fetch_add(sign * bytes, Relaxed);
        }
    }
}

unsafe extern "C" fn metered_malloc(bytes: c_int) -> *mut c_void {
    let Some(allocator) = ALLOCATOR.get().filter(|_| !is_refused(bytes)) else { return null_mut() };
    // SAFETY: these are SQLite's own functions, and only a block that they have given is asked for its size.
    unsafe {
        let block = (allocator.malloc)(bytes);
        if !block.is_null() {
            count((allocator.size)(block), 1);
        }
        block
    }
}

unsafe extern "C" fn metered_free(block: *mut c_void) {
    let Some(allocator) = ALLOCATOR.get() else { return };
    // SAFETY: SQLite passes a block of this allocator's, and never null.
    unsafe {
        count((allocator.size)(block), -1);
        (allocator.free)(block);
    }
}

unsafe extern "C" fn metered_realloc(block: *mut c_void, bytes: c_int) -> *mut c_void {
    let Some(allocator) = ALLOCATOR.get().filter(|_| !is_refused(bytes)) else { return null_mut() };
    // SAFETY: as above. The block is not used again once it has been moved.
    unsafe {
        let before = (allocator.size)(block);
        let moved = (allocator.realloc)(block, bytes);
        if !moved.is_null() {
            count(before, -1);
            count((allocator.size)(moved), 1);
        }
        moved
    }
}
